// `class` and `style`, which take lists and objects as well as text.

import { unwrap } from '../../core/markers.js'
import { isPlainObject, isSameList } from '../../core/objects.js'
import { toText } from '../values.js'
import { type AttributeRule, toKebabCase } from './attributes.js'
import type { Binding } from './binding.js'

/** The rule for `class`, given the one that it would have as an ordinary attribute. */
export function classRule(plain: AttributeRule): AttributeRule {
  return {
    ...plain,
    format: (value, element) =>
      Array.isArray(value) || isPlainObject(value)
        ? classText(value) || null
        : plain.format(value, element),
  }
}

function classText(given: unknown): string {
  const value = unwrap(given)
  if (Array.isArray(value)) return value.map(classText).filter(Boolean).join(' ')
  if (isPlainObject(value)) return classText(Object.keys(value).filter(key => unwrap(value[key])))
  // `count && 'some'` gives 0, which is no name.
  return value && value !== true ? String(value) : ''
}

/** It writes through `element.style`, since a content security policy may refuse the attribute. */
export function bindStyle(element: HTMLElement): Binding {
  /** The whole text, or each property's name and value in turn. */
  let written: string | string[] = ''

  function setText(text: string): void {
    if (text === written) return
    element.style.cssText = written = text
    // Chromium writes the attribute lazily, and would bring it back if it had not been read.
    if (!text && element.hasAttribute('style')) element.removeAttribute('style')
  }

  function setProperties(pairs: [string, string][]): void {
    const flat = pairs.flat()
    if (typeof written === 'string') setText('')
    else if (isSameList(written, flat)) return
    // All are written again, since `margin` and `marginTop` undo each other.
    const { style } = element
    for (let index = 0; index < written.length; index += 2) {
      style.removeProperty(written[index] as string)
    }
    for (const [name, text] of pairs) {
      const value = text.replace(/\s*!important$/, '')
      style.setProperty(name, value, value === text ? '' : 'important')
    }
    written = flat
  }

  return {
    set(value) {
      if (!isPlainObject(value)) return setText(toText(value))
      const pairs = Object.entries(value).map(([key, item]): [string, string] => [
        key.startsWith('--') ? key : toKebabCase(key).replace(/^webkit-/, '-$&'),
        toText(unwrap(item)),
      ])
      setProperties(pairs.filter(([, text]) => text))
    },
  }
}
