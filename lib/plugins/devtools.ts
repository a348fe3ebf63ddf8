// Speaks the protocol of `__REDUX_DEVTOOLS_EXTENSION__.connect`. States travel in the storage
// format, so that a Date, Map or Set survives time travel.

import { isPlainObject } from '../core/objects.js'
import type { AnyPlugin, Update } from '../core/types.js'
import { decode, encode } from '../storage/json.js'
import { objectShape, valueShape } from '../storage/shape.js'

interface Message {
  type: string
  state?: string
  payload?: { type: string; status?: boolean }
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

/** Through `connect`, the extension has no limit of its own. */
const MAX_STEPS = 50

/** Shows each update in the Redux DevTools extension, with time travel. Without it, does nothing. */
export function devtools(name?: string): AnyPlugin {
  return (Update => {
    const extension = (globalThis as WithExtension).__REDUX_DEVTOOLS_EXTENSION__
    // The monitor hides its Jump buttons unless `skip` is on.
    const features = { jump: true, skip: true, export: true, pause: true }
    const monitor = extension?.connect({ name, maxAge: MAX_STEPS, features })
    return monitor && connectMonitor(Update as never, monitor)
  }) as AnyPlugin
}

function connectMonitor(Update: Update<unknown>, monitor: Connection): () => void {
  const shape = isPlainObject(Update.Defaults) ? objectShape({}, () => true) : valueShape
  let first = Update.State
  let isTravelling = false
  let isPaused = false

  /** The monitor shows what goes wrong, such as data with a cycle or a damaged message. */
  function attempt(work: () => void): void {
    try {
      work()
    } catch (error) {
      monitor.error(String(error))
    }
  }

  const toText = (state: unknown): string => encode(shape.toData(state)) ?? 'null'
  const toData = (state: unknown): unknown => JSON.parse(toText(state))
  const restart = (state: unknown): void => attempt(() => monitor.init(toData(state)))

  function travel(text: string): void {
    const data = decode(text)
    isTravelling = true
    try {
      Update.Replace((state: unknown) => shape.combine(state, data))
    } finally {
      isTravelling = false
    }
  }

  function obey({ type, payload, state }: Message): void {
    const command = type === 'DISPATCH' ? (payload?.type ?? '') : ''
    if (command === 'PAUSE_RECORDING') isPaused = payload?.status ?? !isPaused
    if (command === 'TOGGLE_ACTION') monitor.error('nanny-ts cannot skip an update. Use Jump.')
    if (command === 'RESET') travel(toText(first))
    if (state && /^(JUMP_TO_(STATE|ACTION)|ROLLBACK)$/.test(command)) travel(state)
    if (/^(RESET|ROLLBACK|COMMIT)$/.test(command)) restart(Update.State)
  }

  restart(first)
  Update.Hook({
    started(state) {
      // Later plugins may have added to the first state.
      if (state !== first) restart(state)
      first = state
    },
  })
  Update.Subscribe(state => {
    if (!isTravelling && !isPaused) attempt(() => monitor.send({ type: 'Update' }, toData(state)))
  })
  const stop = monitor.subscribe(message => attempt(() => obey(message)))
  return () => stop?.()
}
