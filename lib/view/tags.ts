import { withAdvice } from '../core/advice.js'
import { scan } from './scan.js'
import { type Plan, sourceOf, Template } from './template.js'

type Tag = (strings: TemplateStringsArray, ...values: unknown[]) => Template

function createTag(isSvg: boolean): Tag {
  const plans = new WeakMap<TemplateStringsArray, Plan>()
  return (strings, ...values) => {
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
