// Runs programs written for nanny-state 7.6.1.

import { type PlainObject, pick } from '../core/objects.js'
import type { Update as CoreUpdate } from '../core/types.js'
import { Nanny as start } from '../index.js'
import { createRouting } from './routes.js'
import {
  blankOut,
  elementPatch,
  hiddenKeysFor,
  methodsFor,
  patchFrom,
  showRoute,
} from './shared.js'
import type { Settings, State, Update } from './types.js'

export { html, svg } from '../index.js'
export { Nanny as default }

type Program = State<PlainObject> & Settings<PlainObject>

/** Holds the keys that the core must not see. */
const HIDDEN = Symbol()

/**
 * Starts an app written for Nanny State, and returns its `Update`.
 * `path` picks the first route, in place of the address.
 */
export function Nanny<S extends object>(
  State: { [Key in keyof S]: Key extends keyof Settings<S> ? unknown : S[Key] } & NoInfer<
    Settings<S>
  >,
  path?: string,
): Update<S>
export function Nanny(first: Settings<PlainObject>, path?: string): unknown {
  const routing = first.Routes?.length ? createRouting(first.Routes, path, () => core()) : undefined
  const hiddenKeys = hiddenKeysFor(!!routing)
  /** One program state for each core state, so that what a program mutates in it is kept. */
  const revealed = new WeakMap<object, Program>()
  let core: CoreUpdate<unknown>

  function conceal(state: object): object {
    const hidden = pick(state, key => hiddenKeys.includes(key as string))
    return { ...blankOut(state, hiddenKeys), [HIDDEN]: hidden }
  }

  function current(): Program {
    const state = core.State as Record<symbol, object>
    const program = revealed.get(state) ?? ({ ...state, ...state[HIDDEN] } as Program)
    revealed.set(state, program)
    return program
  }

  function merge(change: unknown): void {
    const patch = patchFrom(change, current())
    core(() => conceal({ ...current(), ...patch }))
  }

  function apply(change: unknown): void {
    merge(change)
    merge(current().Calculate)
  }

  function debug(): void {
    if (current().Debug) console.log(methods.JSON())
  }

  function Update(...changes: unknown[]): Program {
    core.Batch(() => {
      if (current().Before) apply(current().Before)
      for (const change of changes) apply(change)
      if (current().After) apply(current().After)
      // Even with no changes, this is an update that saves and renders.
      merge({})
      debug()
    })
    return current()
  }

  function View(): unknown {
    const state = current()
    if (routing) showRoute(routing, state, patch => Object.assign(state, patch))
    return state.View?.(state)
  }

  const methods = {
    ...methodsFor(current),
    Update,
    ...(routing && { Link: routing.Link, Content: undefined }),
  }

  function initiate(Update: CoreUpdate<unknown>): void {
    core = Update
    apply(elementPatch(first))
    if (current().Initiate) apply(current().Initiate)
  }

  start<unknown>(conceal({ ...first, ...methods }), { View, Plugins: [initiate] })
  debug()
  return Update
}
