import { withAdvice } from '../core/advice.js'
import { scan } from './scan.js'
import { type Plan, sourceOf, Template } from './template.js'

/** Its input is an event for a handler and an element for a ref, and a hole cannot tell which. */
// biome-ignore lint/suspicious/noExplicitAny: no narrower type suits both
type Callback = (...inputs: any[]) => unknown

/** Whatever a hole can hold, spelt out so that an inline function needs no annotation. */
type Value = Callback | readonly Value[] | NonNullable<unknown> | null | undefined

export interface Tag<Result = Template> {
  (strings: TemplateStringsArray, ...values: Value[]): Result
  // TypeScript prefers an exact fit, so the optional key keeps this one as the last resort.
  (strings: TemplateStringsArray & { lastResort?: never }, ...values: unknown[]): Result
}

function createTag(isSvg: boolean): Tag {
  const plans = new WeakMap<TemplateStringsArray, Plan>()
  return (strings: TemplateStringsArray, ...values: unknown[]) => {
    let plan = plans.get(strings)
    if (!plan) {
      if (!Array.isArray(strings))
        throw new TypeError(withAdvice('html takes no parentheses.', 'Write html`<p>…</p>`.'))
      const scanned = scan(strings)
      plan = { ...scanned, isSvg, keySource: scanned.key && sourceOf(scanned.key) }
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
