// What every version of Nanny State does alike.

import { isObject, type PlainObject } from '../core/objects.js'
import { html, svg } from '../index.js'
import type { Routing } from './routes.js'

/** The keys that the core must not see, since they mean something else there or are no data. */
export function hiddenKeysFor(hasRoutes: boolean): string[] {
  return ['View', 'Before', 'After', 'Debug', 'Routes', ...(hasRoutes ? ['Content'] : [])]
}

/** Blanking the keys, not dropping them, keeps their order for `JSON()`. */
export function blankOut(state: object, keys: string[]): PlainObject {
  const blanks = keys.filter(key => key in state).map(key => [key, undefined])
  return { ...state, ...Object.fromEntries(blanks) }
}

/** Nanny State merges any object, and passes over other values. */
export function patchFrom(change: unknown, state: object): PlainObject {
  const patch = typeof change === 'function' ? change(state) : change
  return isObject(patch) && !Array.isArray(patch) ? (patch as PlainObject) : {}
}

/** Nanny State takes an Element of null to mean the body. */
export function elementPatch(first: { Element?: unknown }): object {
  return first.Element === null ? { Element: document.body } : {}
}

export function methodsFor(current: () => PlainObject) {
  return {
    Evaluate: (key?: string): unknown => (key === undefined ? { ...current() } : current()[key]),
    JSON: (): string => JSON.stringify(current()),
    HTML: html,
    SVG: svg,
  }
}

/** Sets `Content`. A route's update runs on every render, not only on entering the route. */
export function showRoute(
  routing: Routing<PlainObject>,
  state: PlainObject,
  apply: (patch: PlainObject) => void,
): void {
  const { route, params } = routing.current()
  const update = route?.update as ((params: object) => unknown) | undefined
  if (route?.title) document.title = route.title
  if (update) apply(patchFrom(Object.keys(params).length ? update(params) : update, state))
  if (!route || route.view) state.Content = route?.view?.(state as never)
}
