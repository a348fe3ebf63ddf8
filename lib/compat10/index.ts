// Runs programs written for Nanny State 10. The program has one object, which changes in place, and
// the core holds a copy of it for saving.

import { createRouting } from '../compat/routes.js'
import {
  blankOut,
  elementPatch,
  hiddenKeysFor,
  methodsFor,
  patchFrom,
  showRoute,
} from '../compat/shared.js'
import type { Route } from '../compat/types.js'
import type { PlainObject } from '../core/objects.js'
import type { Update as CoreUpdate } from '../core/types.js'
import { Nanny as start } from '../index.js'
import { createReactions } from './reactions.js'
import { shortcutsFor } from './shortcuts.js'
import type { Settings, Update } from './types.js'

export { html, svg } from '../index.js'
export { Nanny as default }

/**
 * Starts an app written for Nanny State 10, and returns its `Update`.
 * `path` picks the first route, in place of the address.
 */
export function Nanny<S extends object>(
  State: { [Key in keyof S]: Key extends keyof Settings<S> ? unknown : S[Key] } & NoInfer<
    Settings<S>
  >,
  path?: string,
): Update<S>
export function Nanny(first: object = {}, path?: string): unknown {
  const state = (Object.isExtensible(first) ? first : { ...first }) as PlainObject &
    Settings<PlainObject>
  const routes = (state.Routes ?? []) as Route<PlainObject>[]
  const routing = createRouting(routes, path, () => core())
  const reactions = createReactions(state)
  const hiddenKeys = [...hiddenKeysFor(routes.length > 0), 'Effects', 'Calculations']
  const { Effect, Calculate } = reactions
  const methods = { ...methodsFor(() => state), ...shortcutsFor(Update) }
  let core: CoreUpdate<unknown>
  /** The core's state when the two last agreed. */
  let agreed: PlainObject
  let hasStarted = false

  function copyForCore(): PlainObject {
    agreed = blankOut(state, hiddenKeys)
    return agreed
  }

  /** Makes the same changes to the program's object as lead from one state to the other. */
  function follow(from: PlainObject, to: PlainObject): void {
    for (const key of Object.keys({ ...from, ...to })) {
      if (hiddenKeys.includes(key) || Object.is(from[key], to[key])) continue
      if (key in to) Reflect.set(state, key, to[key])
      else delete state[key]
    }
  }

  /** Takes in what the core has restored, or heard from another tab. */
  function catchUp(): void {
    follow(agreed, core.State as PlainObject)
    agreed = core.State as PlainObject
  }

  function apply(patch: PlainObject): void {
    for (const [key, value] of Object.entries(patch)) {
      if (key !== '__proto__') Reflect.set(state, key, value)
    }
    reactions.follow(Object.keys(patch))
  }

  function Update(...changes: unknown[]): void {
    let before = { ...state }
    try {
      core.Batch(() => {
        // A batch starts by catching up with other tabs.
        before = { ...state }
        for (const change of changes) apply(patchFrom(change, state))
        core.Replace(copyForCore())
      })
    } catch (error) {
      // The core has gone back, but it never had what was worked out during the last render.
      catchUp()
      follow({ ...state }, before)
      core()
      throw error
    }
    debug()
  }

  function debug(): void {
    if (state.Debug) console.log(methods.JSON())
  }

  function draw(applyRouteUpdate: typeof apply): unknown {
    if (routes.length) showRoute(routing, state, applyRouteUpdate)
    return state.View?.(state as never)
  }

  function View(): unknown {
    catchUp()
    const known = reactions.count()
    const content = draw(apply)
    const isStale = reactions.count() > (hasStarted ? known : 0)
    if (!hasStarted) {
      hasStarted = true
      reactions.start()
    }
    // The view has only now said what must be worked out before it. The route's update has run.
    return isStale ? draw(() => {}) : content
  }

  function initiate(Update: CoreUpdate<unknown>): void {
    core = Update
    catchUp()
    if (state.Initiate) apply(patchFrom(state.Initiate, state))
    for (const [effect, keys] of state.Effects ?? []) Effect(effect, keys)
    for (const [calculation, keys] of state.Calculations ?? []) Calculate(calculation, keys)
  }

  Object.assign(state, elementPatch(state), methods, {
    Update,
    Effect,
    Calculate,
    Link: routing.Link,
  })
  start<unknown>(copyForCore(), { View, Plugins: [initiate] })
  debug()
  return Update
}
