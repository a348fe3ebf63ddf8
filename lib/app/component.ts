import { unwrap } from '../core/markers.js'
import type { Data, FirstState, StoreSettings, Update } from '../core/types.js'
import type { Binding, Hole } from '../view/bindings/binding.js'
import { createChild } from '../view/bindings/child.js'
import { planForHole, type Recipe, Template } from '../view/template.js'
import { Instance } from './instance.js'

/** What `component` returns. Its props may be left out if none is required. */
export type Component<Props> = (
  ...props: object extends Props ? [props?: Keyed<Props>] : [props: Keyed<Props>]
) => Template

type Keyed<Props> = Props & { key?: unknown }

type ComponentView<S, Props> = (state: S, Update: Update<S>, props: Props) => unknown

type First<S> = FirstState<S> & NoInfer<StoreSettings<Data<S>>>

/**
 * Makes a component with a state of its own, which lasts while the component stays in its place.
 * `first` is its first state, or a function from its first props to that.
 *
 * @example
 * const Fold = component({ isOpen: false }, ({ isOpen }, Update, { text }) => html`
 *   <button onclick=${() => Update({ isOpen: !isOpen })}>More</button> ${isOpen && text}`)
 * html`${Fold({ text: 'Tea' })}`
 */
export function component<S, Props = object>(
  first: (props: Props) => S,
  View: ComponentView<NoInfer<Data<S>>, Props>,
): Component<Props>
/** Makes a component whose state is an object. */
export function component<S extends object, Props = object>(
  first: First<S>,
  View: ComponentView<NoInfer<Data<S>>, Props>,
): Component<Props>
/** Makes a component whose state is a single value, such as a number or a list. */
export function component<S, Props = object>(
  first: S,
  View: ComponentView<NoInfer<S>, Props>,
): Component<Props>
export function component(first: unknown, View: Recipe['View']): Component<object> {
  if (typeof View !== 'function') throw new TypeError('Write component(firstState, View).')
  const recipe: Recipe = {
    View,
    firstFor: props => (typeof first === 'function' ? first(props) : first),
  }
  const bind = (anchor: Text, hole: Hole): Binding =>
    new Instance(createChild(anchor, hole), recipe)
  const plan = planForHole(bind, ([props]) => unwrap((props as Keyed<object>).key))
  plan.recipe = recipe
  return props => new Template(plan, [props ?? {}])
}
