import type { Tag } from '../view/tags.js'
import { createModel, type Model } from './model.js'

const models = new WeakMap<readonly string[], Model>()

/** What `html` and `svg` return: a description of some DOM, which does nothing until it is drawn. */
export class Template {
  /** @internal */
  readonly model: Model
  /** @internal */
  readonly values: unknown[]
  /** @internal */
  readonly key: unknown

  /** @internal */
  constructor(strings: readonly string[], values: unknown[], isSvg?: boolean) {
    if (!models.get(strings)) models.set(strings, createModel(strings, isSvg))
    this.model = models.get(strings) as Model
    this.values = values
    this.key = this.model.key?.(values)
  }

  /** A template kept in the state is not data, so it is not saved. */
  toJSON(): undefined {}
}

/**
 * Describes HTML. Values in holes stay text, and never become markup.
 *
 * @example
 * html`<button class="big ${kind}" onclick=${save}>${label}</button>`
 */
export const html: Tag<Template> = (strings: readonly string[], ...values: unknown[]) =>
  new Template(strings, values)

/** Describes SVG shapes, for a hole inside an `<svg>` element. */
export const svg: Tag<Template> = (strings: readonly string[], ...values: unknown[]) =>
  new Template(strings, values, true)
