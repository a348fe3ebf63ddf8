import type { Change, Update } from '../core/types.js'
import type { LoadError, ValueOf } from '../loading/answer.js'
import type { Keep } from '../loading/kept.js'
import type { LoadContext } from '../loading/request.js'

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

/** What a page can do, with nothing but its route. */
export interface Members<Data, S> {
  /** The `Update` of the app that shows the page. */
  readonly Update: Update<S>
  /** What to put in a link's `href` for a path. */
  Href(path: string): string
  /** Goes to a path. With `replace`, adds no history entry. */
  Go(path: string, options?: { replace?: boolean }): void
  /** Runs the page's `load` again. Resolves once the outcome shows, or it is no longer wanted. */
  Reload(): Promise<void>
  /** Makes a request that changes the page's data, and then loads again. `guess` shows at once. */
  Send<Answer, Guessed extends Data = Data>(
    request: () => Answer,
    guess?: (
      data: unknown extends Data ? Guessed : Data,
    ) => NoInfer<unknown extends Data ? Guessed : Data>,
  ): Promise<ValueOf<Awaited<Answer>>>
  /** True until each request has failed, or the load after it is over. */
  readonly Sending: boolean
}

/**
 * Where the app is: decoded, and without the base. `Route<Data>` types `route.data`, and
 * `Route<Data, State>` also has `Update`, `Go` and the other members. A bare `Route` can be written
 * by hand, as `{ path, params, query }`.
 */
export type Route<Data = never, S = never> = Location &
  ([Data] extends [never] ? Partial<Details<unknown>> : Details<Data>) &
  ([S] extends [never]
    ? Partial<Omit<Members<unknown, never>, 'Update'>>
    : Members<[Data] extends [never] ? unknown : Data, S>)

/** A method's parameter may be narrowed, as to `Route<Book>`. The second signature keeps `S` strict. */
type Narrowable<S, Inputs extends unknown[]> = {
  draw(state: NoInfer<S>, ...inputs: Inputs): unknown
}['draw'] &
  ((state: S, ...inputs: { [Key in keyof Inputs]: never }) => unknown)

/**
 * Parameters with no annotation get the `Offered` types. The generic signature keeps TypeScript from
 * also taking theirs from `Accepted`, which would leave them with none.
 */
export type Offering<S, Accepted extends unknown[], Offered extends unknown[]> =
  | ((state: S, ...inputs: Offered) => unknown)
  | (Narrowable<S, Accepted> & (<_>(state: S, ...inputs: never[]) => unknown))

/** A function of the state and a route, with `Before` and `After` on either side of the route. */
type Reads<
  S,
  Given,
  Extra,
  Before extends unknown[] = [],
  After extends unknown[] = [],
> = unknown extends Extra
  ? Narrowable<S, [...Before, Given, ...After]>
  : Offering<S, [...Before, Given, ...After], [...Before, Given & Extra, ...After]>

/** One page of the app, or a group of pages. */
export interface RouteDefinition<S, Given = Route, Extra = unknown> {
  /** Segments that are fixed or a `:parameter`. The last may be `:optional?`, `*` or `*rest`. */
  path: string
  /** The document's title on this page and on nested pages that have none, or a function for it. */
  title?: string | Reads<S, Given, Extra>
  /** Asked before the user leaves this page or group. A falsy answer keeps them here. */
  leave?: Reads<S, Given, Extra, [], [to: Route<unknown> | undefined]>
  view?: Reads<S, Given, Extra>
  /** Returns a change, which is applied once on entering this page. */
  update?: (params: Record<string, string>) => Change<S>
  /** Gives `route.data`. It runs on entering this page, and when the params or the query change. */
  load?: (route: Route<unknown> & Extra, context: LoadContext<NoInfer<S>>) => unknown
  /** Shows an earlier answer at once while `load` runs again. A function says whose data it is. */
  keep?: Keep<S>
  /** When `Go` stays on this route, `load` waits for a pause of so many milliseconds. */
  delay?: number
  /** Shown until a new page's data arrives, here and on nested pages. */
  pending?: (state: S, route: Route<unknown> & Extra) => unknown
  /** Shown with `route.error` when a new page cannot be loaded or drawn, here and on nested pages. */
  failed?: (state: S, route: Route<unknown> & Extra & { error: LoadError }) => unknown
  /** Where to go instead. A function may give a falsy value for "stay", or `true` for "not known yet". */
  redirect?:
    | string
    | ((state: S, route: Route<unknown> & Extra) => string | boolean | 0 | null | undefined)
  /** Drawn around this page and nested pages. */
  layout?: Reads<S, Route<unknown>, Extra, [content: unknown]>
  /** Pages whose paths extend this one's. */
  routes?: readonly RouteDefinition<S, Given, Extra>[]
}

/** A route as a router runs it, with the members that it is given. */
export type GivenRoute<S> = RouteDefinition<S, Route<unknown>, Members<unknown, NoInfer<S>>>

/** A plugin that shows a page for each address. */
export interface Router<S> extends Omit<Members<unknown, never>, 'Update'> {
  <State extends S>(Update: Update<State>): () => void
  /** The current route's path, parameters, query and data. */
  readonly Route: Route<unknown>
  /** The current page's view, for a hole in the app's own `View`. */
  View(state: S): unknown
  /** Replaces the routes, from the next render. */
  Define<State>(
    // By `this`, so that a router for some keys still counts as one for a state with more.
    this: { View(state: State): unknown },
    routes: readonly GivenRoute<NoInfer<State>>[],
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
