import { unwrap } from '../core/markers.js'
import { report } from '../core/report.js'
import type { Data, FirstState, Renderer, StoreSettings, Update } from '../core/types.js'
import { storage } from '../storage/storage.js'
import type { Binding, Hole } from '../view/bindings/binding.js'
import { createChild } from '../view/bindings/child.js'
import { keepChoiceAround } from '../view/forms/controls.js'
import { planForHole, type Recipe, Template } from '../view/template.js'
import { createApp } from './create.js'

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

/** One component in the page: a small app, which draws in a hole on its parent's stage. */
class Instance implements Binding, Renderer {
  readonly #inner: Binding & Hole
  readonly #recipe: Recipe
  #Update: Update<unknown> | undefined
  #props: unknown
  /** `failed` once the parent's draw has thrown. The parent goes back, and draws this again then. */
  #parentDraw: 'running' | 'failed' | undefined
  #hasLeft = false

  constructor(inner: Binding & Hole, recipe: Recipe) {
    this.#inner = inner
    this.#recipe = recipe
    inner.stage.hasCleanups = true
  }

  // Cleanups and repair walk the rows, and go on through these.
  get anchor(): Hole['anchor'] {
    return this.#inner.anchor
  }

  get rows(): Hole['rows'] {
    return this.#inner.rows
  }

  get hasItems(): boolean {
    return this.#inner.hasItems
  }

  set(props: unknown): void {
    this.#props = props
    this.#parentDraw = 'running'
    try {
      if (this.#Update) this.#Update()
      else this.#start()
    } finally {
      this.#parentDraw = undefined
    }
  }

  #start(): void {
    const { guard } = this.#inner.stage
    const options = { OnError: (error: unknown) => report({ Guard: guard }, error) }
    const abandoned = (): void => {
      this.#parentDraw &&= 'failed'
    }
    try {
      createApp(this.#recipe.firstFor(this.#props), options, [storage], Update => {
        this.#Update = Update
        Update.Hook({ abandoned })
        return this
      })
    } catch (error) {
      this.#Update = undefined
      throw error
    }
  }

  whenFree(work: () => void): void {
    if (this.#parentDraw) work()
    else this.#inner.stage.whenFree(work)
  }

  render(state: unknown): void {
    if (this.#hasLeft || this.#parentDraw === 'failed') return
    const inner = this.#inner
    inner.stage.draw(() => {
      if (!this.#parentDraw) keepChoiceAround(inner.anchor)
      inner.set(this.#recipe.View(state, this.#Update as Update<unknown>, this.#props))
    })
  }

  /** If the component destroys itself, its hole is left empty. */
  clear(): void {
    if (!this.#hasLeft) this.#inner.stage.draw(() => this.#inner.set(''))
  }

  leave(): void {
    this.#hasLeft = true
    this.#Update?.Destroy()
  }
}
