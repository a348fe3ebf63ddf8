import { unwrap } from '../store/markers.js'
import { type Plan, scan } from './scan.js'
import { resolve } from './values.js'

/** What `html` and `svg` return: a description of some DOM, which does nothing until it is drawn. */
export class Template {
  /** @internal */
  readonly plan: Plan
  /** @internal */
  readonly holeValues: unknown[]
  /** @internal */
  rowKey: unknown
  /** @internal Whether drawing this very object again can be skipped. */
  isMemoized = false

  /** @internal */
  constructor(plan: Plan, holeValues: unknown[]) {
    this.plan = plan
    this.holeValues = holeValues
    this.rowKey = plan.readKey?.(holeValues)
  }

  /** A template kept in the state is not data, so it is not saved. */
  toJSON(): undefined {}
}

type Tag = (strings: TemplateStringsArray, ...values: unknown[]) => Template

function createTag(isSvg: boolean): Tag {
  const plans = new WeakMap<TemplateStringsArray, Plan>()
  return (strings, ...values) => {
    let plan = plans.get(strings)
    if (!plan) {
      if (!Array.isArray(strings)) throw new TypeError('Write html`<p>…</p>`, with no parentheses.')
      plan = scan(strings, isSvg)
      plans.set(strings, plan)
    }
    return new Template(plan, values)
  }
}

/**
 * Describes HTML. Values in holes stay text, and never become markup.
 *
 * @example
 * html`<button class="big ${kind}" onclick=${save}>${label}</button>`
 */
export const html: Tag = createTag(false)

/**
 * Describes SVG shapes, for a hole inside an `<svg>` element.
 *
 * @example
 * html`<svg>${points.map(point => svg`<circle cx=${point.x} cy=${point.y} r="2" />`)}</svg>`
 */
export const svg: Tag = createTag(true)

/** Every item in a list is a row, so any other value gets a template that is just a hole. */
export function toTemplate(item: unknown): Template {
  if (item instanceof Template) return item
  const value = resolve(unwrap(item))
  if (value instanceof Template) return value
  const wrapper = html`${value}`
  if (value instanceof Node) wrapper.rowKey = value
  return wrapper
}
