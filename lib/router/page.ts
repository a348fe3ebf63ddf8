import type { Change } from '../core/types.js'
import type { ValueOf } from '../loading/answer.js'
import type { Keep } from '../loading/kept.js'
import type { LoadContext } from '../loading/request.js'
import type { GivenRoute, Members, Offering, Route, RouteDefinition } from './types.js'

type ParamIn<Segment> = Segment extends `:${infer Name}?`
  ? { [Key in Name]?: string }
  : Segment extends `${':' | '*'}${infer Name}`
    ? { [Key in Exclude<Name, ''>]: string }
    : unknown

type ParamsIn<Path> = Path extends `${infer First}/${infer Rest}`
  ? ParamIn<First> & ParamsIn<Rest>
  : ParamIn<Path>

/** A path with no leading slash is nested, so its parent may have parameters too. */
type Params<Path> = ParamsIn<Path> & Record<Path extends `/${string}` ? never : string, string>

type RouteAt<Path, Data, S> = Omit<Route<unknown>, 'params' | 'data' | keyof Members<Data, S>> &
  Members<Data, S> & { params: Params<Path>; data: Data }

type DataOf<Answer> = ValueOf<Awaited<NoInfer<Answer>>>

/**
 * The JSON of a `Response` is `unknown`, until an annotation such as `Route<Book>` names it. TypeScript
 * checks that annotation once before it has looked at `load`, when the answer is still `undefined`.
 */
type Reads<S, Path, Answer, After extends unknown[] = []> = Offering<
  S,
  [Route<[Answer] extends [undefined] ? unknown : DataOf<Answer>>, ...After],
  [RouteAt<Path, DataOf<Answer>, NoInfer<S>>, ...After]
>

interface PageDefinition<S, Path, Answer, App>
  extends Pick<GivenRoute<S>, 'delay' | 'pending' | 'failed' | 'layout' | 'routes'> {
  path: Path
  load?: (
    route: RouteAt<Path, unknown, App>,
    context: LoadContext<App>,
  ) => Answer | PromiseLike<Answer>
  keep?: Keep<S>
  view?: Reads<S, Path, Answer>
  title?: string | Reads<S, Path, Answer>
  leave?: Reads<S, Path, Answer, [to: Route<unknown> | undefined]>
  update?: (params: Params<Path>) => Change<NoInfer<App>>
  redirect?:
    | string
    | ((
        state: S,
        route: RouteAt<Path, unknown, NoInfer<S>>,
      ) => string | boolean | 0 | null | undefined)
}

/**
 * `S` is the state that the page reads, and `App` that of the router that it is given to. They are
 * apart so that a page in a file of its own can name its state in `view`, after `load`.
 */
type Page<S, App> = Omit<
  RouteDefinition<S, Route<unknown>>,
  'load' | 'update' | 'routes' | 'pending'
> &
  Pick<RouteDefinition<App, Route<unknown>>, 'pending'>

/**
 * Returns its argument. In TypeScript, it gives `route.data` the type of what `load` returns, and
 * `route.params` the names in the path. Write `load` before the keys that read its data.
 *
 * @example
 * page({ path: '/teas/:id', load: ({ params }) => getTea(params.id), view: (state, { data }) => data.name })
 */
export function page<S, const Path extends string, Answer = undefined, App = unknown>(
  definition: PageDefinition<S, Path, Answer, App>,
): Page<S, App> {
  return definition as unknown as Page<S, App>
}
