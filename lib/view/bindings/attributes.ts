// Attributes and properties. Each is written only when its value changes, so what another script
// or the user has made of it stays until then.

import { FIELD } from '../../core/markers.js'
import { isPlainObject, type PlainObject } from '../../core/objects.js'
import { withRealMembers } from '../../dom/forms.js'
import { type BoundField, knownOf } from '../forms/controls.js'
import { type Format, formatOf, hasNamespace, nameIn, type Traits } from '../rules.js'
import type { Filter } from '../urls.js'
import { ElementBinding } from './binding.js'

/** How one attribute in a template is written, for all of its rows. */
export interface AttributeRule {
  name: string
  /** An attribute with a namespace starts out empty, since only the parser can make it. */
  firstText: '' | null
  format: Format<Element>
}

export class Attribute extends ElementBinding {
  readonly rule: AttributeRule
  text: string | null

  constructor(element: Element, rule: AttributeRule) {
    super(element)
    this.rule = rule
    this.text = rule.firstText
  }

  set(value: unknown): void {
    if (value && value === this.text) return
    const text = this.rule.format(value, this.element)
    if (text !== this.text) this.write(text)
  }

  protected write(text: string | null): void {
    writeAttribute(this.element, this.rule.name, text)
    this.text = text
  }
}

export function writeAttribute(element: Element, name: string, value: unknown): void {
  if (value == null) withRealMembers(element).removeAttribute(name)
  else withRealMembers(element).setAttribute(name, value as string)
}

const traits: Traits<Element> = {
  isSvg: element => 'ownerSVGElement' in element,
  isOnOrOff: (element, property) => typeof withRealMembers(element)[property as 'id'] === 'boolean',
}

export function attributeRule(tag: string, name: string): AttributeRule {
  return { name, firstText: hasNamespace(name) ? '' : null, format: formatOf(tag, name, traits) }
}

/** `?hidden=${isOff}` */
export function toggleRule(name: string): AttributeRule {
  return { name, firstText: null, format: value => (value ? '' : null) }
}

/** `.items=${value}` */
export class Property extends ElementBinding implements BoundField {
  readonly #name: string
  readonly #filter: Filter
  /** No value is equal to this one, so the first is always written. */
  #written: unknown = Number.NaN

  constructor(element: Element, name: string, filter: Filter) {
    super(element)
    this.#name = name
    this.#filter = filter
    this.#register()
  }

  set(given: unknown): void {
    const value = this.#filter(given)
    if (value !== this.#written) (this.element as unknown as PlainObject)[this.#name] = value
    this.#written = value
  }

  /** An element of our own goes back to the state after a refused edit, as an input does. */
  show(): void {
    const element = this.element as unknown as PlainObject
    if (element[FIELD] === this.#name) element[this.#name] = this.#written
  }

  override switchElement(element: Element): void {
    const [before, now] = [this.element, element] as unknown as [PlainObject, PlainObject]
    const name = this.#name
    if (before.tagName === now.tagName && before[name] !== now[name]) now[name] = this.#written
    super.switchElement(element)
    this.#register()
  }

  #register(): void {
    knownOf(this.element).fields.push(this)
  }
}

/** `aria=${{ label }}` and `data=${{ id }}`. Any other value is an ordinary attribute. */
export class Group extends Attribute {
  #written: unknown

  override set(value: unknown): void {
    if (!isPlainObject(value)) super.set(value)
    else if (value !== this.#written) {
      for (const key in value) writeAttribute(this.element, nameIn(this.rule.name, key), value[key])
    }
    this.#written = value
  }
}
