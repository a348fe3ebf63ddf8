import type { PlainObject } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { checkOptions, checkState, checkUndo } from './checks.js'
import { Session } from './session.js'
import type { Sync, SyncOptions } from './types.js'

export type { Sync, SyncOptions } from './types.js'

/**
 * Keeps some keys of the state in IndexedDB, and merges them between tabs. With a `server`, it also
 * shares them live between devices.
 *
 * @example
 * const shared = sync({ name: 'groceries', keys: ['items'] })
 * Nanny({ items: [], draft: '', View, Plugins: [shared] })
 */
export function sync<Peer = Record<string, unknown>>(options: SyncOptions): Sync<Peer> {
  checkOptions(options)
  let session: Session | undefined
  let announceReady: () => void
  /** It can be awaited before the app has started. */
  const firstReady = new Promise<void>(resolve => {
    announceReady = resolve
  })

  function plugin(Update: Update<PlainObject>): () => void {
    checkState(Update as Update<unknown>, options)
    checkUndo(Update as Update<unknown>, options.keys)
    Update.Hook({
      // undo() may come later in the list.
      starting(step) {
        step()
        checkUndo(Update as Update<unknown>, options.keys)
      },
    })
    const running = new Session(Update, options)
    session = running
    running.ready.then(announceReady)
    return () => running.stop()
  }

  return Object.defineProperties(plugin, {
    Status: { get: () => session?.status ?? 'loading' },
    Ready: { get: () => session?.ready ?? firstReady },
    Peers: { get: () => session?.peers ?? [] },
    Undo: { value: () => session?.travel('undo') },
    Redo: { value: () => session?.travel('redo') },
    CanUndo: { get: () => !!session?.canUndo },
    CanRedo: { get: () => !!session?.canRedo },
  }) as unknown as Sync<Peer>
}
