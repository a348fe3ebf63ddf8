import { isSameList } from '../core/objects.js'
import { announceRefreshes } from '../core/refreshes.js'
import type { Update } from '../core/types.js'
import { type LoadError, toError, type ValueOf } from '../loading/answer.js'
import type { Job } from '../loading/loads.js'
import { type Guess, Remote, sendAlone } from '../loading/remote.js'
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
  /** Makes a request that changes the data, and then loads again. `guess` shows its result at once. */
  Send<Answer>(
    request: () => Answer,
    guess?: (value: Value) => Value,
  ): Promise<ValueOf<Awaited<Answer>>>
  /** True until each request has failed, or the load after it is over. */
  readonly Sending: boolean
}

type Loader<Input, Result, S = unknown> = (
  input: Exclude<Input, null | undefined | false>,
  context: { signal: AbortSignal; Update: Update<NoInfer<S>> },
) => Result

interface Options {
  /** How many milliseconds the source must stay the same before a load starts. */
  delay?: number
}

/** What a view sees of a resource, for one result of its source. */
interface Status {
  input?: unknown
  print: unknown[]
  loaded?: { value: unknown } | undefined
  error?: LoadError | undefined
  isLoading?: boolean | undefined
}

const isWanted = (input: unknown): boolean => input != null && input !== false
const visible = ({ loaded, error, isLoading }: Status): unknown[] => [
  loaded?.value,
  error,
  !isLoading,
]

/**
 * Runs `loader` whenever the result of `source` changes. The latest request wins.
 *
 * @example
 * const user = resource(state => state.id, (id, { signal }) => fetch(`/users/${id}`, { signal }))
 * Nanny({ id: 1, View: () => html`<h1>${user.Value?.name}</h1>`, Plugins: [user] })
 */
export function resource<Input, Value = unknown, S = unknown>(
  source: (state: S) => Input,
  loader: Loader<Input, Response | PromiseLike<Response>, S>,
  options?: Options,
): Resource<Value, S>
/** Runs `loader` whenever the result of `source` changes, and keeps what it gives. */
export function resource<Input, Value, S = unknown>(
  source: (state: S) => Input,
  loader: Loader<Input, Value | PromiseLike<Value>, S>,
  options?: Options,
): Resource<ValueOf<Awaited<Value>>, S>
export function resource(
  source: (state: unknown) => unknown,
  loader: Loader<unknown, unknown>,
  options?: Options,
): Resource<unknown> {
  let app: Update<unknown> | undefined
  let remote: Remote | undefined
  /** The status of the latest request. */
  let settled: Status = { print: [] }
  /** Differs while a new source awaits its render. Nothing loads for a render that fails. */
  let status = settled
  let isArriving = false

  const value = (): unknown =>
    status.loaded && (remote ? remote.withGuesses(status.loaded.value) : status.loaded.value)

  function read(): void {
    const input = source(app?.State)
    const print = fingerprint(input)
    // A source may read its own resource, and must not start it again by that.
    if (isArriving) settled.print = print
    const before = status
    const due = isWanted(input) && { loaded: settled.loaded, isLoading: true }
    status = isSameList(print, settled.print) ? settled : { input, print, ...due }
    app?.OnFailure(() => (status = before))
    // Other sources may have read the old status.
    if (!isSameList(visible(status), visible(before))) app?.()
  }

  function start(Update: Update<unknown>): void {
    const { input } = settled
    const job: Job = {
      load: signal => loader(input, { signal, Update }),
      settle({ error, value, isLast }) {
        const isLoading = settled.isLoading && !isLast
        const { loaded } = settled
        // As the state goes back when a view throws on it, so does a value.
        Update.OnFailure(
          cause => (status = settled = { ...settled, loaded, error: toError(cause) }),
        )
        isArriving = true
        status = settled = { ...settled, error, isLoading, ...(!error && { loaded: { value } }) }
      },
    }
    const wasSending = remote?.isSending
    remote?.switchTo(settled.isLoading ? job : undefined, options?.delay)
    if (remote?.isSending !== wasSending) Update()
  }

  function rendered(Update: Update<unknown>): void {
    isArriving = false
    if (status !== settled) {
      settled = status
      start(Update)
    }
  }

  async function Reload(): Promise<void> {
    if (!app || !isWanted(settled.input)) return
    status = settled = { ...settled, error: undefined, isLoading: true }
    const outcome = remote?.reload()
    app.Guard(app)
    return outcome
  }

  function Send(request: unknown, guess?: Guess): Promise<unknown> {
    return remote ? remote.send(request, guess, status.loaded) : sendAlone(request)
  }

  function plugin(Update: Update<unknown>): () => void {
    app = Update
    Update.Hook({
      preparing: read,
      rendered: () => rendered(Update),
      loading: () => !!status.isLoading,
    })
    // After those hooks, so that a guess holds back the load of a source that changed along with it.
    remote = new Remote(Update)
    announceRefreshes(Update, () => [value(), ...visible(status), remote?.isSending])
    return () => {
      remote?.switchTo()
      app = remote = undefined
      status = settled = { loaded: settled.loaded, print: [] }
    }
  }

  return Object.defineProperties(plugin, {
    Value: { get: value },
    Loading: { get: () => !!status.isLoading },
    Error: { get: () => status.error },
    Sending: { get: () => !!remote?.isSending },
    Reload: { value: Reload },
    Send: { value: Send },
  }) as Resource<unknown>
}
