// One component in the page. It draws its View directly, in a hole on its parent's stage, and becomes
// a small app when it first needs one. Most never do.

import { isPlainObject } from '../core/objects.js'
import { report } from '../core/report.js'
import { isSetting } from '../core/settings.js'
import type { Renderer, Update } from '../core/types.js'
import { storage } from '../storage/storage.js'
import type { Binding, Hole } from '../view/bindings/binding.js'
import { keepChoiceAround } from '../view/forms/controls.js'
import type { Recipe } from '../view/template.js'
import { createApp } from './create.js'
import { onDemand } from './on-demand.js'

export class Instance implements Binding, Renderer {
  readonly #inner: Binding & Hole
  readonly #recipe: Recipe
  #first: unknown
  #props: unknown
  #app: Update<unknown> | undefined
  /** What the View is given. It is there once the first state has been made. */
  #Update: Update<unknown> | undefined
  /** `failed` once the parent's draw has thrown. The parent goes back, and draws this again then. */
  #parentDraw: 'running' | 'failed' | undefined
  /** The work of an app that was made in the middle of a direct draw. */
  #held: (() => void)[] | undefined
  /** While it has left the page, or its app is starting on what is drawn already. */
  #skipsRenders = false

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
      if (this.#app) this.#app()
      else if (this.#Update) this.#drawDirectly()
      else this.#start()
    } finally {
      this.#parentDraw = undefined
    }
  }

  #start(): void {
    const first = this.#recipe.firstFor(this.#props)
    this.#first = first
    if (isPlainObject(first) && Object.keys(first).some(isSetting)) this.#createApp()
    else {
      this.#Update = onDemand(() => this.#app ?? this.#becomeApp())
      this.#drawDirectly()
    }
  }

  #drawDirectly(): void {
    const held: (() => void)[] = []
    this.#held = held
    try {
      this.#inner.set(this.#recipe.View(this.#first, this.#Update as Update<unknown>, this.#props))
    } catch (error) {
      this.#parentDraw = 'failed'
      throw error
    } finally {
      this.#held = undefined
      for (const work of held) work()
    }
  }

  #becomeApp(): Update<unknown> {
    const hasLeft = this.#skipsRenders
    this.#skipsRenders = true
    const app = this.#createApp()
    this.#skipsRenders = hasLeft
    if (hasLeft) app.Destroy()
    return app
  }

  #createApp(): Update<unknown> {
    const { guard } = this.#inner.stage
    const OnError = (error: unknown): void => report({ Guard: guard }, error)
    try {
      return createApp(this.#first, { OnError, View: this.#recipe.View }, [storage], Update => {
        this.#app = Update
        this.#Update ??= Update
        Update.Hook({
          abandoned: () => (this.#parentDraw &&= 'failed'),
          'nanny:props': () => this.#props,
        })
        return this
      })
    } catch (error) {
      this.#app = this.#Update = undefined
      throw error
    }
  }

  whenFree(work: () => void): void {
    if (this.#skipsRenders) work()
    else if (this.#held) this.#held.push(work)
    else if (this.#parentDraw) work()
    else this.#inner.stage.whenFree(work)
  }

  render(state: unknown): void {
    if (this.#skipsRenders || this.#parentDraw === 'failed') return
    const inner = this.#inner
    // A plugin may swap the View. One that was in the first state is the component's own data.
    const isSwappable = !(this.#first as { View?: unknown } | undefined)?.View
    const View: Recipe['View'] = (isSwappable && this.#app?.Setting('View')) || this.#recipe.View
    inner.stage.draw(() => {
      if (!this.#parentDraw) keepChoiceAround(inner.anchor)
      inner.set(View(state, this.#Update as Update<unknown>, this.#props))
    })
  }

  /** If the component destroys itself, its hole is left empty. */
  clear(): void {
    if (!this.#skipsRenders) this.#inner.stage.draw(() => this.#inner.set(''))
  }

  leave(): void {
    this.#skipsRenders = true
    this.#app?.Destroy()
  }
}
