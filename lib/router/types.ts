import type { Change, Update } from '../core/types.js'
import type { LoadError, ValueOf } from '../loading/answer.js'

interface Location {
  path: string
  params: Record<string, string>
  query: Record<string, string>
}

interface Details<Data> {
  /** The query, with its repeated keys. */
  searchParams: URLSearchParams
  /** What `load` gave. */
  data: Data
  /** Whether `load` is on its way. */
  loading: boolean
  /** Why the page, or its last load, failed. */
  error: LoadError | undefined
  /** The page's title, or its parent's. */
  title?: string | undefined
}

/**
 * Where the app is: decoded, and without the base. `Route<Data>` types `route.data`. A bare `Route`
 * can be written by hand, as `{ path, params, query }`.
 */
export type Route<Data = never> = Location &
  ([Data] extends [never] ? Partial<Details<unknown>> : Details<Data>)

/** A method's parameter may be narrowed, as to `Route<Book>`. The second signature keeps `S` strict. */
type Draw<S, Given> = { draw(state: NoInfer<S>, route: Given): unknown }['draw'] &
  ((state: S, route: never) => unknown)

type Wrap<S> = {
  wrap(state: NoInfer<S>, content: unknown, route: Route<unknown>): unknown
}['wrap'] &
  ((state: S, content: unknown, route: never) => unknown)

type Leave<S, Given> = {
  leave(state: NoInfer<S>, route: Given, to: Route<unknown> | undefined): unknown
}['leave'] &
  ((state: S, route: never, to: never) => unknown)

/** One page of the app, or a group of pages. */
export interface RouteDefinition<S, Given = Route> {
  /** Segments that are fixed or a `:parameter`. The last may be `:optional?`, `*` or `*rest`. */
  path: string
  /** The document's title on this page and on nested pages that have none, or a function for it. */
  title?: string | Draw<S, Given>
  /** Asked before the user leaves this page or group. A falsy answer keeps them here. */
  leave?: Leave<S, Given>
  view?: Draw<S, Given>
  /** Returns a change, which is applied once on entering this page. */
  update?: (params: Record<string, string>) => Change<S>
  /** Gives `route.data`. It runs on entering this page, and when the params or the query change. */
  load?: (
    route: Route<unknown>,
    context: { signal: AbortSignal; Update: Update<NoInfer<S>> },
  ) => unknown
  /** Shown until a new page's data arrives, here and on nested pages. */
  pending?: (state: S, route: Route<unknown>) => unknown
  /** Shown with `route.error` when a new page cannot be loaded or drawn, here and on nested pages. */
  failed?: (state: S, route: Route<unknown> & { error: LoadError }) => unknown
  /** Where to go instead. A function may give a falsy value for "stay", or `true` for "not known yet". */
  redirect?: string | ((state: S, route: Route<unknown>) => string | boolean | 0 | null | undefined)
  /** Drawn around this page and nested pages. */
  layout?: Wrap<S>
  /** Pages whose paths extend this one's. */
  routes?: readonly RouteDefinition<S, Given>[]
}

/** A plugin that shows a page for each address. */
export interface Router<S> {
  <State extends S>(Update: Update<State>): () => void
  /** The current route's path, parameters, query and data. */
  readonly Route: Route<unknown>
  /** The current page's view, for a hole in the app's own `View`. */
  View(state: S): unknown
  /** What to put in a link's `href` for a path. */
  Href(path: string): string
  /** Goes to a path. With `replace`, adds no history entry. */
  Go(path: string, options?: { replace?: boolean }): void
  /** Runs the page's `load` again. Resolves once the outcome shows, or it is no longer wanted. */
  Reload(): Promise<void>
  /** Makes a request that changes the page's data, and then loads again. `guess` shows at once. */
  Send<Answer, Data = unknown>(
    request: () => Answer,
    guess?: (data: Data) => NoInfer<Data>,
  ): Promise<ValueOf<Awaited<Answer>>>
  /** True until each request has failed, or the load after it is over. */
  readonly Sending: boolean
  /** Replaces the routes, from the next render. */
  Define<State>(
    // By `this`, so that a router for some keys still counts as one for a state with more.
    this: { View(state: State): unknown },
    routes: readonly RouteDefinition<NoInfer<State>, Route<unknown>>[],
  ): void
  /** Calls the subscriber after each change of path or query. Returns the function that stops it. */
  Subscribe(subscriber: (route: Route<unknown>, previous: Route<unknown>) => void): () => void
}

export interface Options {
  /** The path that the app is served under, such as `/app`. */
  base?: string
  /** Where the route is kept: in the path (the default), in the hash, or in memory. */
  mode?: 'history' | 'hash' | 'memory'
}
