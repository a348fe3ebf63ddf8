// Matching a path against the table of routes.

import type { Change } from '../core/types.js'

/** Where the app is: decoded, and without the base. */
export interface Route {
  path: string
  params: Record<string, string>
  query: Record<string, string>
}

/** One page of the app. */
export interface RouteDefinition<S> {
  /** Segments that are fixed, a `:parameter`, or a final `*` for whatever is left. */
  path: string
  /** The document's title on this page, and on nested pages that have none. */
  title?: string
  view?: (state: S, route: Route) => unknown
  /** Returns a change, which is applied once on entering this page. */
  update?: (params: Record<string, string>) => Change<S>
  /** Pages whose paths extend this one's. */
  routes?: readonly RouteDefinition<S>[]
}

export interface Page<S> extends RouteDefinition<S> {
  pattern: string[]
}

/** A path's decoded segments. Splitting comes first, so that `%2F` stays inside its segment. */
export function segmentsOf(path: string): string[] {
  return path.split('/').filter(Boolean).map(decode)
}

export function decode(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    // Such as `100%`, which people do type.
    return text
  }
}

/** Every page, in the order to try them: from the left, fixed beats `:parameter` beats `*`. */
export function pagesOf<S>(routes: readonly RouteDefinition<S>[]): Page<S>[] {
  const rank = ({ pattern }: Page<S>): string =>
    pattern.map(part => (part === '*' ? 2 : part[0] === ':' ? 1 : 0)).join('')
  return flatten(routes).sort((one, other) => rank(one).localeCompare(rank(other)))
}

function flatten<S>(routes: readonly RouteDefinition<S>[], parent?: Page<S>): Page<S>[] {
  return routes.flatMap(route => {
    const pattern = [...(parent?.pattern ?? []), ...segmentsOf(route.path)]
    const page = { ...route, title: route.title ?? parent?.title, pattern }
    const children = flatten(route.routes ?? [], page)
    // A parent that only groups its children is no page itself.
    return children.length && !route.view && !route.update ? children : [...children, page]
  })
}

export function findPage<S>(pages: Page<S>[], segments: string[]): Page<S> | undefined {
  return pages.find(({ pattern }) => {
    const fixed = pattern.at(-1) === '*' ? pattern.slice(0, -1) : pattern
    const isLongEnough =
      fixed === pattern ? segments.length === fixed.length : segments.length >= fixed.length
    return isLongEnough && fixed.every((part, index) => part[0] === ':' || part === segments[index])
  })
}

export function paramsOf(pattern: string[], segments: string[]): Record<string, string> {
  return Object.fromEntries(
    pattern.flatMap((part, index) =>
      part[0] === ':' ? [[part.slice(1), segments[index] as string]] : [],
    ),
  )
}
