import { isSameList } from '../core/objects.js'
import { announceRefreshes } from '../core/refreshes.js'
import type { Update } from '../core/types.js'
import { type LoadError, toError, type ValueOf } from '../loading/answer.js'
import { fingerprint } from '../loading/fingerprint.js'
import { type Keep, type Loaded, ownerOf, type Subject } from '../loading/kept.js'
import type { Outcome } from '../loading/loads.js'
import { type Guess, Remote, sendAlone } from '../loading/remote.js'
import { type Load, type LoadContext, requestOf } from '../loading/request.js'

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
  context: LoadContext<NoInfer<S>>,
) => Result

interface Options<S> {
  /** How many milliseconds the source must stay the same before a load starts. */
  delay?: number
  /** Shows an earlier answer at once while it loads again. A function says whose data it is. */
  keep?: Keep<S>
}

/** What a view sees of a resource, for one result of its source. */
interface Status {
  print: unknown[]
  owner: unknown[]
  loaded?: Loaded | undefined
  /** What to load, unless the source asks for nothing. */
  wanted?: { input: unknown; subject: Subject; recalled: Loaded | undefined }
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
export function resource<Input, Value = unknown, S = unknown, Props = never>(
  source: (state: S, props: Props) => Input,
  loader: Loader<Input, Response | PromiseLike<Response>, S>,
  options?: Options<S>,
): Resource<Value, S>
/** Runs `loader` whenever the result of `source` changes, and keeps what it gives. */
export function resource<Input, Value, S = unknown, Props = never>(
  source: (state: S, props: Props) => Input,
  loader: Loader<Input, Value | PromiseLike<Value>, S>,
  options?: Options<S>,
): Resource<ValueOf<Awaited<Value>>, S>
export function resource(
  source: (state: unknown, props: unknown) => unknown,
  loader: Loader<unknown, unknown>,
  options?: Options<unknown>,
): Resource<unknown> {
  let app: Update<unknown> | undefined
  let remote: Remote | undefined
  /** The status of the latest request. */
  let settled: Status = { print: [], owner: [] }
  /** Differs while a new source awaits its render. Nothing loads for a render that fails. */
  let status = settled
  let isArriving = false

  const value = (): unknown =>
    remote && status.loaded ? remote.withGuesses(status.loaded) : status.loaded?.value

  function propose(Update: Update<unknown>, input: unknown, owner: unknown[]): Status {
    const print = fingerprint(input)
    if (!isWanted(input)) return { print, owner }
    // A server and a browser know a resource by its place among the app's.
    const all = Update.Ask('nanny:resource')
    const subject = { key: [all.indexOf(plugin), all.length, ...print], keep: options?.keep, owner }
    const recalled = remote?.recall(subject)
    if (recalled) Update.OnFailure(() => remote?.kept.drop(subject))
    const loaded = recalled ?? (isSameList(owner, settled.owner) ? settled.loaded : undefined)
    const wanted = { input, subject, recalled }
    return { print, owner, wanted, loaded, isLoading: !recalled?.isServed }
  }

  function read(Update: Update<unknown>): void {
    const readSource = (): unknown => source(Update.State, Update.Ask('nanny:props')[0])
    const input = readSource()
    const [print, owner] = [fingerprint(input), ownerOf(options?.keep, Update.State)]
    // A source may read its own resource, and must not start it again by that.
    if (isArriving) settled.print = print
    const before = status
    const known = [settled, status].find(
      one => isSameList(print, one.print) && isSameList(owner, one.owner),
    )
    Update.OnFailure(() => (status = before))
    status = known ?? propose(Update, input, owner)
    if (!known && status.wanted?.recalled) status.print = fingerprint(readSource())
    // Other sources may have read the old status.
    if (!isSameList(visible(status), visible(before))) Update()
  }

  function start(Update: Update<unknown>): void {
    const { wanted } = settled

    function settle({ error, value, isLast }: Outcome, isWithdrawn: boolean): void {
      const isLoading = settled.isLoading && !isLast
      const loaded = isWithdrawn ? undefined : settled.loaded
      // As the state goes back when a view throws on it, so does a value.
      Update.OnFailure(cause => (status = settled = { ...settled, loaded, error: toError(cause) }))
      isArriving = true
      status = settled = { ...settled, error, isLoading, loaded: error ? loaded : { value } }
    }

    const wasSending = remote?.isSending
    const load: Load = context => loader(wanted?.input, context)
    if (wanted) remote?.switchTo({ ...wanted, delay: options?.delay, load, settle })
    else remote?.stop()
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
    if (!app || !settled.wanted) return
    status = settled = { ...settled, error: undefined, isLoading: true }
    const outcome = remote?.reload()
    app.Guard(app)
    return outcome
  }

  function Send(request: unknown, guess?: Guess): Promise<unknown> {
    return remote ? remote.send(request, guess, status.loaded) : sendAlone(request)
  }

  function plugin(Update: Update<unknown>): () => void {
    // One request must not see what was loaded for an earlier one.
    if (requestOf(Update, app)) status = settled = { print: [], owner: [] }
    app = Update
    Update.Hook({
      'nanny:resource': () => plugin,
      preparing: () => read(Update),
      rendered: () => rendered(Update),
      loading: () => !!status.isLoading,
    })
    // After those hooks, so that a guess holds back the load of a source that changed along with it.
    remote = new Remote(Update)
    announceRefreshes(Update, () => [value(), ...visible(status), remote?.isSending])
    return () => {
      remote?.stop()
      app = remote = undefined
      status = settled = { loaded: settled.loaded, print: [], owner: settled.owner }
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
