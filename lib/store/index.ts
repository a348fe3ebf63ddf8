import { createApp } from '../app/create.js'
import type {
  Data,
  FirstState,
  OnlyInOptions,
  Plugin,
  StoreSettings,
  Update,
  ValueOptions,
} from '../core/types.js'
import { storage } from '../storage/storage.js'
import { keepServerState } from './server-state.js'

export type { Hooks } from '../core/contract.js'
export type { Change, Plugin, StoreSettings as Settings, Update } from '../core/types.js'

/**
 * Starts a store: `Nanny` without a view. It needs no DOM.
 *
 * @example
 * const Counter = Store({ count: 0 })
 * Counter(state => ({ count: state.count + 1 }))
 */
export function Store<S extends object>(
  State: FirstState<S> & NoInfer<StoreSettings<Data<S>>>,
  options?: NoInfer<StoreSettings<Data<S>> & OnlyInOptions<Data<S>>>,
): Update<Data<S>>
/** Starts a store whose state is a single value, such as a number or a list. */
export function Store<S>(
  State: S,
  ...options: NoInfer<ValueOptions<S, StoreSettings<S>>>
): Update<S>
export function Store(State: unknown, options?: unknown): unknown {
  return createApp(State, options, [storage, keepServerState, ...Store.Plugins])
}

/** Plugins for every store started from now on. */
Store.Plugins = [] as Plugin<unknown>[]
