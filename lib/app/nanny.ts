import type {
  Data,
  FirstState,
  OnlyInOptions,
  Plugin,
  Settings,
  Update,
  ValueOptions,
} from '../core/types.js'
import { storage } from '../storage/storage.js'
import { createRenderer } from '../view/renderer.js'
import { createApp } from './create.js'

/**
 * Starts an app: restores saved state, starts the plugins, renders, and returns `Update`.
 *
 * @example
 * const View = state => html`<button onclick=${add}>${state.count}</button>`
 * const add = () => Update(state => ({ count: state.count + 1 }))
 * const Update = Nanny({ count: 0, View })
 */
export function Nanny<S extends object>(
  State: FirstState<S> & NoInfer<Settings<Data<S>>>,
  options?: NoInfer<Settings<Data<S>> & OnlyInOptions<Data<S>>>,
): Update<Data<S>>
/** Starts an app whose state is a single value, such as a number or a list. */
export function Nanny<S>(State: S, ...options: NoInfer<ValueOptions<S, Settings<S>>>): Update<S>
export function Nanny(State: unknown, options?: unknown): unknown {
  return createApp(State, options, [storage, ...Nanny.Plugins], createRenderer)
}

/** Plugins for every app started from now on. */
Nanny.Plugins = [] as Plugin<unknown>[]
