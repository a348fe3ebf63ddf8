// Runs programs written for Nanny State 10. The program has one object, which changes in place, and
// the core holds a copy of it for saving. A second app draws, so that the page can follow an update
// that is made in the middle of another.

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
import type { Settings as CoreSettings, Update as CoreUpdate } from '../core/types.js'
import { Nanny as start } from '../index.js'
import { createReactions } from './reactions.js'
import { shortcutsFor } from './shortcuts.js'
import { html, svg } from './tags.js'
import type { Settings, Update } from './types.js'

export { html, Nanny as default, svg }

/** As in the original, a field changes only when its value in the state does. */
const PAGE: CoreSettings<PlainObject> = {
  View: ({ content }) => content,
  Plugins: [Update => Update.Hook({ keepsTyping: () => true })],
}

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
  const methods = { ...methodsFor(() => state), ...shortcutsFor(Update), HTML: html, SVG: svg }
  let core: CoreUpdate<unknown>
  /** The core's state when the two last agreed. */
  let agreed: PlainObject
  let hasStarted = false
  let page: CoreUpdate<PlainObject> | undefined
  /** How many of the program's own calls are under way: `Initiate`, updates and renders. */
  let depth = 0
  let isInView = false

  function copyForCore(): PlainObject {
    agreed = blankOut(state, hiddenKeys)
    return agreed
  }

  /** Makes the same changes to the program's object as lead from one state to the other. */
  function copyChanges(from: PlainObject, to: PlainObject): string[] {
    const changed = Object.keys({ ...from, ...to }).filter(
      key => !hiddenKeys.includes(key) && !Object.is(from[key], to[key]),
    )
    for (const key of changed) {
      if (key in to) Reflect.set(state, key, to[key])
      else delete state[key]
    }
    return changed
  }

  /** Takes in what the core has restored, or heard from another tab. */
  function catchUp(): string[] {
    const changed = copyChanges(agreed, core.State as PlainObject)
    agreed = core.State as PlainObject
    return changed
  }

  function nested(work: () => void): void {
    depth++
    try {
      work()
    } finally {
      depth--
    }
  }

  function apply(patch: PlainObject): void {
    for (const [key, value] of Object.entries(patch)) {
      if (key !== '__proto__') Reflect.set(state, key, value)
    }
    reactions.react(Object.keys(patch))
  }

  function Update(...changes: unknown[]): void {
    let before = { ...state }
    try {
      core.Batch(() => {
        // A batch starts by catching up with other tabs.
        before = { ...state }
        nested(() => {
          for (const change of changes) apply(patchFrom(change, state))
          if (state.After) apply(patchFrom(state.After, state))
        })
        core.Replace(copyForCore())
        // The core would wait for the outer call, and the original does not.
        if (depth && !isInView) render()
      })
    } catch (error) {
      // The core has gone back, but it never had what was worked out during the last render.
      catchUp()
      copyChanges({ ...state }, before)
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
    isInView = true
    try {
      return state.View?.(state as never)
    } finally {
      isInView = false
    }
  }

  function View(): unknown {
    reactions.recalculate(catchUp())
    const known = reactions.count()
    const content = draw(apply)
    const isStale = reactions.count() > (hasStarted ? known : 0)
    if (!hasStarted) {
      hasStarted = true
      nested(reactions.start)
    }
    // The view has only now said what must be worked out before it. The route's update has run.
    return isStale ? draw(() => {}) : content
  }

  function render(): void {
    const shown = { content: View(), Element: state.Element }
    if (page) page(shown)
    else page = start<PlainObject>(shown, { ...PAGE, OnError: core.Setting('OnError') })
  }

  function initiate(Update: CoreUpdate<unknown>): void {
    core = Update
    catchUp()
    nested(() => state.Initiate && apply(patchFrom(state.Initiate, state)))
    for (const [effect, keys] of state.Effects ?? []) Effect(effect, keys)
    for (const [calculation, keys] of state.Calculations ?? []) Calculate(calculation, keys)
    Update.Hook({ prepared: render })
  }

  Object.assign(state, elementPatch(state), methods, {
    Update,
    Effect,
    Calculate,
    Link: routing.Link,
  })
  start<unknown>(copyForCore(), { Plugins: [initiate] })
  debug()
  return Update
}
