// nanny-ts/mini. A program that runs here with no warning and no error does the same on nanny-ts.

import type { Data, FirstState, ValueOptions } from '../core/types.js'
import { createApp } from './app.js'
import type { Settings, Update } from './types.js'

export type { Change } from '../core/types.js'
export { html, svg, type Template } from './template.js'
export type { Settings, Update, View } from './types.js'

interface Start {
  <S extends object>(
    State: FirstState<S> & NoInfer<Settings<Data<S>>>,
    options?: NoInfer<Settings<Data<S>>>,
  ): Update<Data<S>>
  /** Starts an app whose state is a single value, such as a number or a list. */
  <S>(State: S, ...options: NoInfer<ValueOptions<S, Settings<S>>>): Update<S>
}

/**
 * Starts an app: restores saved state, renders, and returns `Update`.
 *
 * @example
 * const View = state => html`<button onclick=${add}>${state.count}</button>`
 * const add = () => Update(state => ({ count: state.count + 1 }))
 * const Update = Nanny({ count: 0, View })
 */
export const Nanny = createApp as Start
