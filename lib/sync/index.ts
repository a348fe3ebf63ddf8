import type { PlainObject } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { checkOptions, checkState, checkUndo } from './checks.js'
import { type Member, members } from './members.js'
import { type Closings, Session } from './session.js'
import type { KeyOf, Options, Sync, SyncOptions } from './types.js'

export type { Sync, SyncOptions } from './types.js'

/**
 * Keeps some keys of the state in IndexedDB, and merges them between tabs. With a `server`, it also
 * shares them live between devices.
 *
 * @example
 * const shared = sync({ name: 'groceries', keys: ['items'] })
 * Nanny({ items: [], draft: '', View, Plugins: [shared] })
 */
export function sync<
  Peer = Record<string, unknown>,
  S = unknown,
  const Key extends string = KeyOf<S>,
>(options: SyncOptions<S, Key>): Sync<Peer, S, Key>
export function sync(options: Options): unknown {
  checkOptions(options)
  const closings: Closings = new Map()
  const watched = new Set<Member>(['Status', 'Peers', 'CanUndo', 'CanRedo'])
  const beforeStart: Partial<Record<Member, unknown>> = {
    Status: 'loading',
    Connecting: !!options.server,
  }
  let session: Session | undefined
  let announceReady: (ready: Promise<void> | undefined) => void
  /** It can be awaited before the app has started. */
  const firstReady = new Promise<void>(resolve => {
    announceReady = resolve
  })

  function plugin(Update: Update<PlainObject>): () => void {
    checkState(Update as Update<unknown>, options)
    checkUndo(Update as Update<unknown>, options.keys)
    const running = new Session(Update, options, closings, watched)
    session = running
    Update.Hook({
      // undo() may come later in the list.
      starting(step) {
        step()
        checkUndo(Update as Update<unknown>, options.keys)
      },
      started: () => announceReady(running.opened?.ready),
    })
    return () => running.stop()
  }

  for (const [member, read] of members) {
    const get = (): unknown => {
      watched.add(member)
      return session ? read(session.opened) : (beforeStart[member] ?? read())
    }
    Object.defineProperty(plugin, member, { get })
  }
  return Object.defineProperties(plugin, {
    Ready: { get: () => (session ? (session.opened?.ready ?? Promise.resolve()) : firstReady) },
    Undo: { value: () => session?.travel('undo') },
    Redo: { value: () => session?.travel('redo') },
    Forget: { value: async () => session?.opened?.forget() },
  })
}
