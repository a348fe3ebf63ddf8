// What a view returns, and what stands between tags.

import { isObject } from '../core/objects.js'
import { Template } from '../view/template.js'
import { sourceOf, warnOnce } from './warn.js'

const TWO_COPIES =
  'there are two copies of nanny-ts in the page. Import html and Nanny from the same file.'

let templatesMade = 0
let viewsRunning = 0

export function noteTemplate(template: Template): void {
  templatesMade++
  Object.defineProperty(template, 'toString', { value: warnOfText })
}

function warnOfText(): string {
  // Another copy does not know this template, and makes text of it too.
  const otherwise = viewsRunning ? '' : ` If you did neither, ${TWO_COPIES}`
  warnOnce(
    `A template was turned into text, as by join('') or +. Put it, or a list of them, straight in a hole.${otherwise}`,
  )
  return '[object Object]'
}

export function checkContent(value: unknown): void {
  if (Array.isArray(value)) value.forEach(checkContent)
  else if (value instanceof Promise) {
    warnOnce('A view cannot wait, so it cannot be async or show a promise. Load with a resource.')
  } else if (isForeignTemplate(value)) warnOnce(`A template cannot be drawn, because ${TWO_COPIES}`)
}

/** All that the main build leaves to tell a template by is a class with an empty `toJSON`. */
function isForeignTemplate(value: unknown): boolean {
  if (!isObject(value) || value instanceof Template) return false
  const toJSON: unknown = Object.getPrototypeOf(value)?.toJSON
  return typeof toJSON === 'function' && /^toJSON\(\)\s*\{\s*\}$/.test(sourceOf(toJSON))
}

export function runView(View: unknown, call: () => unknown): unknown {
  const before = templatesMade
  viewsRunning++
  try {
    const result = call()
    checkContent(result)
    if (result === undefined && templatesMade > before && lacksReturn(sourceOf(View))) {
      warnOnce(
        'The View made a template and did not return it. After a brace, write return html`…`.',
      )
    }
    return result
  } finally {
    viewsRunning--
  }
}

function lacksReturn(source: string): boolean {
  const opensWithTemplate = /^[^`]*?(=>|\))\s*\{\s*[\w.]+`/.test(source)
  return source.endsWith('}') && (opensWithTemplate || !/\breturn\b/.test(source))
}
