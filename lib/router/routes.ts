// Matching a path against the table of routes.

import type { Route, RouteDefinition } from './types.js'

export type Definition = RouteDefinition<unknown, Route<unknown>>

export interface Page extends Definition {
  pattern: string[]
  /** The routes that cover this page: the outermost first, and its own last. */
  chain: Definition[]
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

const [FIXED, PARAMETER, OPTIONAL, REST] = [0, 1, 2, 3]

function kindOf(part = ''): number {
  if (part[0] === ':') return part.endsWith('?') ? OPTIONAL : PARAMETER
  return part[0] === '*' ? REST : FIXED
}

/** Every page, in the order to try them: from the left, the more exact kind of segment wins. */
export function pagesOf(routes: readonly Definition[]): Page[] {
  const rank = ({ pattern }: Page): string => pattern.map(kindOf).join('')
  return flatten(routes).sort((one, other) => rank(one).localeCompare(rank(other)))
}

function flatten(routes: readonly Definition[], parent?: Page): Page[] {
  return routes.flatMap(route => {
    const pattern = [...(parent?.pattern ?? []), ...segmentsOf(route.path)]
    if (pattern.slice(0, -1).some(part => kindOf(part) === OPTIONAL)) {
      throw new TypeError(`In /${pattern.join('/')}, only the last parameter may be optional.`)
    }
    const above = parent?.chain ?? []
    const page = { ...route, pattern, chain: [...above, route] }
    // A redirect that is a path is for the route's own address, so its children do not get it.
    const isMoved = typeof route.redirect === 'string'
    const group = isMoved ? { ...page, chain: [...above, { ...route, redirect: '' }] } : page
    const children = flatten(route.routes ?? [], group)
    // A parent that only groups its children is no page itself.
    const isPage = !children.length || route.view || route.update || isMoved
    return isPage ? [...children, page] : children
  })
}

export function findPage(pages: Page[], segments: string[]): Page | undefined {
  return pages.find(({ pattern }) => {
    const last = kindOf(pattern.at(-1))
    const required = last < OPTIONAL ? pattern : pattern.slice(0, -1)
    return (
      segments.length >= required.length &&
      (last === REST || segments.length <= pattern.length) &&
      required.every((part, index) => part[0] === ':' || part === segments[index])
    )
  })
}

export function isCatchAll({ pattern }: Page): boolean {
  return kindOf(pattern[0]) === REST
}

export function paramsOf(pattern: string[], segments: string[]): Record<string, string> {
  return Object.fromEntries(
    pattern.flatMap((part, index) => {
      const kind = kindOf(part)
      const name = part.slice(1, kind === OPTIONAL ? -1 : undefined)
      const value = kind === REST ? segments.slice(index).join('/') : segments[index]
      return kind === FIXED || !name || value === undefined ? [] : [[name, value]]
    }),
  )
}
