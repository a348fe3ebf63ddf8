// What an attribute's value means. There is no DOM here, so a server can follow the same rules.

import { unwrap } from '../core/markers.js'
import { isPlainObject, type PlainObject } from '../core/objects.js'
import { toText } from './values.js'

/** Where the attribute is only a default, and the property is what shows. */
export const isField = (tag: string, name: string): boolean =>
  /^((input|textarea|select) value|\w+ (checked|selected|indeterminate|muted))$/i.test(
    `${tag} ${name}`,
  )

export const isDefault = (tag: string, name: string): boolean =>
  /^(input|textarea) default(value|checked)$/i.test(`${tag} ${name}`)

export const isHandler = (written: string): boolean => /^(@|on)/i.test(written)

export const isGroup = (tag: string, name: string): boolean =>
  name === 'aria' || (name === 'data' && tag !== 'object')

export const hasNamespace = (name: string): boolean => /^x(link|ml):/.test(name)

/** Where "false" says something that no attribute at all does not. */
export const takesFalse = (tag: string, name: string): boolean =>
  / (aria-|data-|(draggable|spellcheck|contenteditable)$)|^(option|button) value$/i.test(
    `${tag} ${name}`,
  )

const toKebabCase = (name: string): string => name.replace(/[A-Z]/g, '-$&').toLowerCase()

/** The attribute for one key of `aria=${{ label }}` or `data=${{ id }}`. */
export function nameIn(group: string, key: string): string {
  if (group === 'data') return `data-${toKebabCase(key)}`
  return key === 'role' ? key : `aria-${key.toLowerCase()}`
}

export const isClassList = (value: unknown): boolean => Array.isArray(value) || isPlainObject(value)

export function classText(given: unknown): string {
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
