import { isSameList } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { type LoadError, toError } from '../loading/answer.js'
import { createLatest, type Latest } from '../loading/latest.js'
import { fingerprint } from './fingerprint.js'

/** A plugin that keeps something loaded for the state. */
export interface Resource<Value, S = unknown> {
  <State extends S>(Update: Update<State>): () => void
  /** The last value loaded. It stays while the next one loads, and after a failure. */
  readonly Value: Value | undefined
  /** True from the render in which the source changed until the answer is shown. */
  readonly Loading: boolean
  /** Why the last load failed. */
  readonly Error: LoadError | undefined
  /** Loads again now. Resolves once the page shows the outcome, or the load is no longer wanted. */
  Reload(): Promise<void>
}

type Loader<Input, Result> = (
  input: Exclude<Input, null | undefined | false>,
  context: { signal: AbortSignal },
) => Result

/** A `Response` stands for its JSON, of which nothing is known. */
type ValueOf<Answer> = Answer extends Response ? unknown : Answer

interface Options {
  /** How many milliseconds the source must stay the same before a load starts. */
  delay?: number
}

/** What a view sees of a resource, for one result of its source. */
interface Status {
  input?: unknown
  print: unknown[]
  value?: unknown
  error?: LoadError | undefined
  isLoading?: boolean
}

const isWanted = (input: unknown): boolean => input != null && input !== false
const visible = ({ value, error, isLoading }: Status): unknown[] => [value, error, !isLoading]

/**
 * Runs `loader` whenever the result of `source` changes. The latest request wins.
 *
 * @example
 * const user = resource(state => state.id, (id, { signal }) => fetch(`/users/${id}`, { signal }))
 * Nanny({ id: 1, View: () => html`<h1>${user.Value?.name}</h1>`, Plugins: [user] })
 */
export function resource<Input, Value = unknown, S = unknown>(
  source: (state: S) => Input,
  loader: Loader<Input, Response | PromiseLike<Response>>,
  options?: Options,
): Resource<Value, S>
/** Runs `loader` whenever the result of `source` changes, and keeps what it gives. */
export function resource<Input, Value, S = unknown>(
  source: (state: S) => Input,
  loader: Loader<Input, Value | PromiseLike<Value>>,
  options?: Options,
): Resource<ValueOf<Awaited<Value>>, S>
export function resource(
  source: (state: unknown) => unknown,
  loader: Loader<unknown, unknown>,
  options?: Options,
): Resource<unknown> {
  let app: Update<unknown> | undefined
  let latest: Latest
  /** The status of the latest request. */
  let settled: Status = { print: [] }
  /** Differs while a new source awaits its render. Nothing loads for a render that fails. */
  let status = settled
  let shown = settled
  let isArriving = false

  function read(): void {
    const input = source(app?.State)
    const print = fingerprint(input)
    // A source may read its own resource, and must not start it again by that.
    if (isArriving) settled.print = print
    const before = status
    const due = isWanted(input) && { value: settled.value, isLoading: true }
    status = isSameList(print, settled.print) ? settled : { input, print, ...due }
    // Other sources may have read the old status.
    if (!isSameList(visible(status), visible(before))) app?.()
  }

  function start(delay?: number): Promise<void> {
    const { input } = settled
    return latest.start({
      delay,
      load: signal => loader(input, { signal }),
      settle(error, value) {
        isArriving = true
        status = settled = { ...settled, error, isLoading: false, ...(!error && { value }) }
      },
    })
  }

  function rendered(): void {
    isArriving = false
    if (status !== settled) {
      settled = status
      if (status.isLoading) start(options?.delay)
      else latest.cancel()
    }
    if (shown === status) return
    shown = status
    app?.Ask('refreshed')
  }

  function abandoned(error: unknown): void {
    // As the state goes back when a view throws on it, so does a value.
    if (isArriving) settled = { ...settled, value: shown.value, error: toError(error) }
    status = settled
  }

  async function Reload(): Promise<void> {
    if (!app || !isWanted(settled.input)) return
    status = settled = { ...settled, error: undefined, isLoading: true }
    const outcome = start()
    app.Guard(() => void app?.())
    return outcome
  }

  function plugin(Update: Update<unknown>): () => void {
    app = Update
    latest = createLatest(Update)
    Update.Hook({ preparing: read, rendered, abandoned })
    return () => {
      app = undefined
      latest.cancel()
      status = settled = { value: settled.value, print: [] }
    }
  }

  return Object.defineProperties(plugin, {
    Value: { get: () => status.value },
    Loading: { get: () => !!status.isLoading },
    Error: { get: () => status.error },
    Reload: { value: Reload },
  }) as Resource<unknown>
}
