// What a view returns, and what stands between tags.

import { unwrap } from '../core/markers.js'
import { isObject, isPlainObject } from '../core/objects.js'
import { Template } from '../view/template.js'
import { sourceOf, warnOnce } from './warn.js'

const TWO_COPIES =
  'there are two copies of nanny-ts in the page. Import html and Nanny from the same file.'

let templatesMade = 0
let viewsRunning = 0
/** The templates that the running view has made, and has not yet put anywhere. */
const unused = new Set<unknown>()

export function noteTemplate(template: Template): void {
  templatesMade++
  if (viewsRunning) unused.add(template)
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

export function checkContent(given: unknown): void {
  const value = unwrap(given)
  unused.delete(value)
  if (Array.isArray(value)) checkList(value)
  else if (
    isPlainObject(value) &&
    value.toString === Object.prototype.toString &&
    !(Symbol.iterator in value)
  ) {
    warnOnce('A plain object between tags shows as [object Object]. Show one of its keys instead.')
  } else if (value instanceof Promise) {
    warnOnce('A view cannot wait, so it cannot be async or show a promise. Load with a resource.')
  } else if (isUhtmlTemplate(value)) {
    warnOnce("A template from µhtml's own html cannot be drawn. Import html from nanny-ts.")
  } else if (isForeignTemplate(value)) warnOnce(`A template cannot be drawn, because ${TWO_COPIES}`)
}

function checkList(items: unknown[]): void {
  items.forEach(checkContent)
  // A callback may give nothing on purpose, but not after making a template that nobody took.
  if (items.length && items.every(item => item === undefined) && unused.size >= items.length) {
    warnOnce('A map made templates and returned nothing. After a brace, write return html`…`.')
  }
}

/** Its classes differ between versions, but each keeps the strings of the template literal. */
function isUhtmlTemplate(value: unknown): boolean {
  if (!isObject(value) || value instanceof Template || 'nodeType' in value) return false
  return Object.values(value).some(part => Array.isArray(part) && 'raw' in part)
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
    if (typeof result === 'string' && hasOwnTags(result, sourceOf(View))) {
      warnOnce('A view returned a string, so its tags show as text. Put html before the backtick.')
    }
    if (result === undefined && templatesMade > before && lacksReturn(sourceOf(View))) {
      warnOnce(
        'The View made a template and did not return it. After a brace, write return html`…`.',
      )
    }
    return result
  } finally {
    if (!--viewsRunning) unused.clear()
  }
}

/** A view may well show a user's text that has tags in it, so the tag must be in its own source. */
function hasOwnTags(text: string, source: string): boolean {
  const tag = /<[a-z][\w-]*(?=[\s/>])/i.exec(text)?.[0]
  return !!tag && source.includes(tag)
}

function lacksReturn(source: string): boolean {
  const opensWithTemplate = /^[^`]*?(=>|\))\s*\{\s*[\w.]+`/.test(source)
  return source.endsWith('}') && (opensWithTemplate || !/\breturn\b/.test(source))
}
