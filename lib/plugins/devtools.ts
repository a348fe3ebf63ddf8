// Speaks the protocol of `__REDUX_DEVTOOLS_EXTENSION__.connect`. States travel in the storage
// format, so that a Date, Map or Set survives time travel.

import { momentsOf } from '../core/moments.js'
import { isPlainObject, type PlainObject } from '../core/objects.js'
import type { AnyPlugin, Update } from '../core/types.js'
import { dataOf, withCode, withData } from '../storage/data.js'
import { decode, encode } from '../storage/json.js'

interface Message {
  type: string
  state?: string
  payload?: { type: string }
}

interface Connection {
  init(state: unknown): void
  send(action: { type: string }, state: unknown): void
  error(message: string): void
  subscribe(listener: (message: Message) => void): (() => void) | undefined
}

interface WithExtension {
  __REDUX_DEVTOOLS_EXTENSION__?: { connect(options: object): Connection }
}

/** Shows each update in the Redux DevTools extension, with time travel. Without it, does nothing. */
export function devtools(name?: string): AnyPlugin {
  return (Update => {
    const extension = (globalThis as WithExtension).__REDUX_DEVTOOLS_EXTENSION__
    // Skipping and reordering need reducers to replay, so the monitor is told not to offer them.
    const monitor = extension?.connect({ name, features: { jump: true, export: true } })
    return monitor && follow(Update as never, monitor)
  }) as AnyPlugin
}

function follow(Update: Update<unknown>, monitor: Connection): () => void {
  const hasCode = isPlainObject(Update.State)
  let first = Update.State
  let isTravelling = false

  /** The monitor shows what goes wrong, such as data with a cycle or a damaged message. */
  function attempt(work: () => void): void {
    try {
      work()
    } catch (error) {
      monitor.error(String(error))
    }
  }

  const toData = (state: unknown): unknown => encode(hasCode ? dataOf(state as PlainObject) : state)
  const restart = (state: unknown): void => attempt(() => monitor.init(toData(state)))

  function travel(text: string): void {
    const data = decode(text)
    isTravelling = true
    try {
      Update.Replace((state: unknown) =>
        hasCode ? withData(state as PlainObject, {}, data as PlainObject) : withCode(data, state),
      )
    } finally {
      isTravelling = false
    }
  }

  function obey({ type, payload, state }: Message): void {
    const command = type === 'DISPATCH' ? (payload?.type ?? '') : ''
    if (command === 'RESET') travel(JSON.stringify(toData(first)))
    if (state && /^(JUMP_TO_(STATE|ACTION)|ROLLBACK)$/.test(command)) travel(state)
    if (/^(RESET|ROLLBACK|COMMIT)$/.test(command)) restart(Update.State)
  }

  restart(first)
  momentsOf(Update).listen({
    started(state) {
      // Later plugins may have added to the first state.
      if (state !== first) restart(state)
      first = state
    },
  })
  Update.Subscribe(state => {
    if (!isTravelling) attempt(() => monitor.send({ type: 'Update' }, toData(state)))
  })
  const stop = monitor.subscribe(message => attempt(() => obey(message)))
  return () => stop?.()
}
