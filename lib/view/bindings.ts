// Decides, once per spot in a template, how its value reaches the element.

import { attr } from 'uhtml'
import { isPlainObject } from '../store/objects.js'
import { afterDraw } from './after-draw.js'
import { bindField, type Field } from './fields.js'
import { type Listener, listen } from './listener.js'
import { toChildText, toText } from './values.js'

export interface Binding {
  /** The attribute that µhtml sees. */
  name?: string
  /** Makes the value safe for µhtml to write. */
  prepare(value: unknown): unknown
  /** Does what µhtml cannot. Whatever it returns comes back as `memory` on the next render. */
  attach?(element: Element, value: unknown, memory: unknown): unknown
}

/** `tag name` pairs where the attribute is only a default, and the property is what shows. */
const FIELD = /^((input|textarea|select) value|\w+ (checked|selected|indeterminate|muted))$/
const URL_NAME = /^((xlink:)?href|src|(form)?action|data)$/
/** Attributes for which "false" says something that their absence does not. */
const TAKES_FALSE = /^(aria-|data-|(draggable|spellcheck|contenteditable)$)/

const ignore = (): void => {}

/** For a spot that µhtml should only locate: it gets a `ref` that does nothing. */
const locateOnly = (attach: Binding['attach']): Binding => ({
  name: 'ref',
  prepare: () => ignore,
  attach,
})

export function attributeBinding(tag: string, written: string): Binding {
  const prefix = /^[.?@]?/.exec(written)?.[0]
  const name = prefix ? written.slice(1) : written
  const lowerName = name.toLowerCase()

  if (written === 'ref') return locateOnly(attachRef)
  if (prefix === '@' || (!prefix && lowerName.startsWith('on'))) {
    const type = prefix ? name : lowerName.slice(2)
    return locateOnly((element, value, memory) => listen(element, type, value, memory as Listener))
  }

  const attachField: Binding['attach'] = FIELD.test(`${tag} ${lowerName}`)
    ? (element, value) => bindField(element as Field, lowerName, value)
    : undefined
  if (prefix === '?') return { name: written, prepare: Boolean, attach: attachField }
  if (attachField) return locateOnly(attachField)

  const isUrl = URL_NAME.test(lowerName)
  const guard = (value: unknown): unknown => (isUrl && isScriptUrl(value) ? null : value)
  // A built-in element's URL goes in as an attribute, since only an attribute can be taken away.
  if (prefix && (!isUrl || tag.includes('-'))) return { name: written, prepare: guard }

  const takesObject = name === 'aria' || (name === 'data' && tag !== 'object')
  const takesFalse = TAKES_FALSE.test(lowerName)
  writeAsAttribute(name)
  return {
    name,
    prepare(value) {
      if (takesObject && isPlainObject(value)) return value
      if (typeof value === 'boolean' && !takesFalse) return value || null
      return value == null || value === 0 ? value : guard(String(value))
    },
  }
}

/** The content of a `<textarea>`, `<style>` or the like. */
export function textBinding(isField: boolean): Binding {
  return {
    prepare: toChildText,
    // Once it has been typed in, a textarea no longer shows its content.
    attach: isField
      ? (element, value) => bindField(element as Field, 'value', toChildText(value))
      : undefined,
  }
}

/** µhtml's own writers, of which `aria` and `data` spread an object over several attributes. */
const objectWriters = new Map(attr as Map<string, (element: Element, value: object) => unknown>)

/**
 * Left alone, µhtml assigns any property of the same name, so width="50%" would become 0,
 * draggable="false" true, and innerHTML=${text} markup.
 */
function writeAsAttribute(name: string): void {
  const property = name === 'readonly' ? 'readOnly' : name
  const write = (element: Element, value: unknown): unknown => {
    const isOff =
      value == null || (!value && typeof element[property as keyof Element] === 'boolean')
    if (isOff) element.removeAttribute(name)
    else if (typeof value === 'object') objectWriters.get(name)?.(element, value)
    else element.setAttribute(name, value === true ? '' : toText(value))
    return value
  }
  attr.set(name, write as never)
}

/** Browsers skip control characters and spaces before a scheme, and tabs and newlines inside it. */
function isScriptUrl(value: unknown): boolean {
  const text =
    typeof value === 'string' || value instanceof URL || Array.isArray(value) ? value : ''
  return /^[^!-\uffff]*javascript:/i.test(text.toString().replace(/[\t\n\r]/g, ''))
}

/** A render that throws drops its tasks, so a ref counts as done only once it has been called. */
function attachRef(element: Element, ref: unknown, memory: unknown): unknown {
  const progress = (memory ?? { isDone: false }) as { isDone: boolean }
  const call = (): void => {
    progress.isDone = true
    if (typeof ref === 'function') ref(element)
    else (ref as { current: Element }).current = element
  }
  // Queued from the queue, so that it runs last, when every field has its value.
  if (ref && !progress.isDone) afterDraw(() => afterDraw(call))
  return progress
}
