// What an attribute's value means. There is no DOM here, so a server can follow the same rules.

import { unwrap } from '../core/markers.js'
import { isPlainObject, type PlainObject } from '../core/objects.js'
import { type Filter, urlFilter } from './urls.js'
import { toText } from './values.js'

/** Where the attribute is only a default, and the property is what shows. */
export const isField = (tag: string, name: string): boolean =>
  /^((input|textarea|select|output) value|\w+ (checked|selected|indeterminate|muted))$/i.test(
    `${tag} ${name}`,
  )

export const isDefault = (tag: string, name: string): boolean =>
  /^(input|textarea|select) default(value|checked)$/i.test(`${tag} ${name}`)

/** Attributes that make the browser change what a control holds. */
export const isConstraint = (tag: string, name: string): boolean =>
  /^(input (name|type|min|max|step)|select (multiple|size))$/.test(`${tag} ${name}`)

export const isHandler = (written: string): boolean => /^(@|on)/i.test(written)

export const isGroup = (tag: string, name: string): boolean =>
  name === 'aria' || (name === 'data' && tag !== 'object')

export const hasNamespace = (name: string): boolean => /^x(link|ml):/.test(name)

/** Where "false" says something that no attribute at all does not. */
const takesFalse = (tag: string, name: string): boolean =>
  / (aria-|data-|(draggable|spellcheck|contenteditable)$)|^(option|button) value$/i.test(
    `${tag} ${name}`,
  )

export interface Meaning {
  role: 'ref' | 'handler' | 'toggle' | 'field' | 'default' | 'property' | 'style' | 'attribute'
  /** Without its `.`, `?` or `@`. For a handler, the type of its event. */
  name: string
}

/** What an attribute with a hole in it does, going by how it is written. */
export function meaningOf(tag: string, written: string): Meaning {
  const prefix = /^[.?@]?/.exec(written)?.[0]
  const name = prefix ? written.slice(1) : written
  const lowerName = name.toLowerCase()
  if (written === 'ref') return { role: 'ref', name }
  if (isHandler(written)) return { role: 'handler', name: prefix ? name : lowerName.slice(2) }
  if (prefix === '?') return { role: 'toggle', name }
  if (isField(tag, name)) return { role: 'field', name: lowerName }
  if (isDefault(tag, name)) return { role: 'default', name: lowerName }
  // A built-in element's URL goes in as an attribute, since only an attribute can be taken away.
  const isUrl = urlFilter(tag, lowerName) && !tag.includes('-')
  if (prefix && !isConstraint(tag, name) && !isUrl) return { role: 'property', name }
  return { role: lowerName === 'style' ? 'style' : 'attribute', name }
}

export const filterOf = (tag: string, name: string): Filter =>
  urlFilter(tag, name.toLowerCase()) ??
  (/^(inner(HTML|Text)|textContent)$/.test(name) ? value => value ?? '' : value => value)

/** What the rules must know of an element. A browser asks the element, and a server has a list. */
export interface Traits<Target> {
  isSvg(element: Target): boolean
  isOnOrOff(element: Target, property: string): boolean
}

/** An attribute's text for a value, or `null` for no attribute. */
export type Format<Target> = (value: unknown, element: Target) => string | null

export function formatOf<Target>(
  tag: string,
  name: string,
  traits: Traits<Target>,
): Format<Target> {
  const filter = filterOf(tag, name)
  const isSpeltOut = takesFalse(tag, name)
  const isClass = /^class$/i.test(name)
  const property = name === 'readonly' ? 'readOnly' : name
  return (value, element) => {
    if (value == null || (value === false && !isSpeltOut)) return null
    if (isClass && isClassList(value)) return classText(value) || null
    // SVG has no on-or-off attributes, and spells its truths out.
    if (value === true && !isSpeltOut && !traits.isSvg(element)) return ''
    const isOff = (value === 0 || value === '') && traits.isOnOrOff(element, property)
    return isOff ? null : (filter(String(value)) as string | null)
  }
}

const toKebabCase = (name: string): string => name.replace(/[A-Z]/g, '-$&').toLowerCase()

/** The attribute for one key of `aria=${{ label }}` or `data=${{ id }}`. */
export function nameIn(group: string, key: string): string {
  if (group === 'data') return `data-${toKebabCase(key)}`
  return key === 'role' ? key : `aria-${key.toLowerCase()}`
}

const isClassList = (value: unknown): boolean => Array.isArray(value) || isPlainObject(value)

function classText(given: unknown): string {
  const value = unwrap(given)
  if (Array.isArray(value)) return value.map(classText).filter(Boolean).join(' ')
  if (isPlainObject(value)) return classText(Object.keys(value).filter(key => unwrap(value[key])))
  // `count && 'some'` gives 0, which is no name.
  return value && value !== true ? String(value) : ''
}

/** The properties of a style object that are on, each as its CSS name and its text. */
export function declarationsOf(style: PlainObject): [string, string][] {
  return Object.entries(style)
    .map(([key, item]): [string, string] => [
      key.startsWith('--') ? key : toKebabCase(key).replace(/^webkit-/, '-$&'),
      toText(unwrap(item)),
    ])
    .filter(([, text]) => text)
}
