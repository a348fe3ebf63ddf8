// Attributes and properties. Each is written only when its value changes, so what another script
// or the user has made of it stays until then.

import { isPlainObject, type PlainObject } from '../../core/objects.js'
import type { Binding } from './binding.js'
import type { Guard } from './urls.js'

/** How one attribute in a template is written, for all of its rows. */
export interface AttributeRule {
  name: string
  /** An attribute with a namespace starts out empty, since only the parser can make it. */
  firstText: '' | null
  /** The attribute's text for a value, or `null` for no attribute. */
  format(value: unknown, element: Element): string | null
}

export class Attribute implements Binding {
  readonly element: Element
  readonly rule: AttributeRule
  text: string | null

  constructor(element: Element, rule: AttributeRule) {
    this.element = element
    this.rule = rule
    this.text = rule.firstText
  }

  set(value: unknown): void {
    const text = this.rule.format(value, this.element)
    if (text === this.text) return
    writeAttribute(this.element, this.rule.name, text)
    this.text = text
  }
}

export const hasNamespace = (name: string): boolean => /^x(link|ml):/.test(name)

function writeAttribute(element: Element, name: string, value: unknown): void {
  if (value == null) element.removeAttribute(name)
  else element.setAttribute(name, value as string)
}

/** `tag name` pairs for which "false" says something that no attribute at all does not. */
const TAKES_FALSE = / (aria-|data-|(draggable|spellcheck|contenteditable)$)|^(option|button) value$/

export function attributeRule(tag: string, name: string, guard: Guard): AttributeRule {
  const takesFalse = TAKES_FALSE.test(`${tag} ${name.toLowerCase()}`)
  const property = (name === 'readonly' ? 'readOnly' : name) as keyof Element
  return {
    name,
    firstText: hasNamespace(name) ? '' : null,
    format(value, element) {
      if (value == null || (value === false && !takesFalse)) return null
      // SVG has no on-or-off attributes, and spells its truths out.
      if (value === true && !takesFalse && !('ownerSVGElement' in element)) return ''
      const isOff = (value === 0 || value === '') && typeof element[property] === 'boolean'
      return isOff ? null : (guard(String(value)) as string | null)
    },
  }
}

/** `?hidden=${isOff}` */
export function toggleRule(name: string): AttributeRule {
  return { name, firstText: null, format: value => (value ? '' : null) }
}

/** `.items=${value}` */
export function bindProperty(element: Element, name: string, guard: Guard): Binding {
  // No value is equal to this one, so the first is always written.
  let written: unknown = Number.NaN
  return {
    set(given) {
      const value = guard(given)
      if (value !== written) (element as unknown as PlainObject)[name] = value
      written = value
    },
  }
}

/** `aria=${{ label }}` and `data=${{ id }}`. Any other value is an ordinary attribute. */
export function bindGroup(element: Element, rule: AttributeRule): Binding {
  const whole = new Attribute(element, rule)
  let written: unknown
  return {
    set(value) {
      if (!isPlainObject(value)) whole.set(value)
      else if (value !== written) {
        for (const key in value) writeAttribute(element, nameIn(rule.name, key), value[key])
      }
      written = value
    },
  }
}

function nameIn(group: string, key: string): string {
  if (group === 'data') return `data-${toKebabCase(key)}`
  return key === 'role' ? key : `aria-${key.toLowerCase()}`
}

export function toKebabCase(name: string): string {
  return name.replace(/[A-Z]/g, '-$&').toLowerCase()
}
