// What an attribute with a hole in it does. view/rules.ts has the main entry's side of these rules.

import type { Bind, Binding, Bound } from './binding.js'
import { bindField } from './fields.js'

type Target = Bound<HTMLInputElement>

// These are tested on a tag and an attribute's name, as in "input value".
const FIELD = /^(input|textarea|select|output) value$| (checked|selected|indeterminate|muted)$/i
/** Where "false" says something that no attribute at all does not. */
const TAKES_FALSE = /^(option|button) value$| (aria-|data-|draggable|spellcheck|contenteditable)/i
/** An animation can give its values to a link's `href`. */
const TAKES_URL = /^(set|animate) | (href|src|(form)?action|data)$/i

/** Browsers skip control characters and spaces before a scheme, and tabs and newlines inside it. */
const isScriptUrl = (value: unknown): boolean =>
  /(^|;)[^!-\uffff]*javascript:/i.test(String(value).replace(/[\t\n\r]/g, ''))

export function bindAttribute(model: Target, written: string): Bind {
  const [prefix] = written
  const name = written.replace(/^[.?@]/, '')
  const subject = `${model.localName} ${name}`
  if (written === 'ref') return bindRef
  if (/^(@|on)/i.test(written))
    return bindHandler(prefix === '@' ? name : name.toLowerCase().slice(2))
  if (FIELD.test(subject)) return (field: Target) => bindField(field, name.toLowerCase())

  const takesUrl = TAKES_URL.test(subject)
  // A built-in element's URL goes in as an attribute, since only an attribute can be taken away.
  const isProperty = prefix === '.' && (!takesUrl || /-.* /.test(subject))
  const takesFalse = TAKES_FALSE.test(subject)
  const isOnOrOff = name === 'style' || typeof model[name.replace('only', 'Only')] === 'boolean'

  function format(value: unknown): unknown {
    if (prefix === '?') return value ? '' : null
    if (takesUrl && isScriptUrl(value)) return null
    if (isProperty || (typeof value === 'boolean' && takesFalse)) return value
    // SVG has no on-or-off attributes, and spells its truths out.
    if (value === true && !('ownerSVGElement' in model)) return ''
    return value === false || (isOnOrOff && !value) ? null : value
  }

  return (element: Target) => {
    // No value is equal to NaN, so a property's first one is always written.
    let shown: unknown = isProperty ? Number.NaN : null
    return given => {
      const value = format(given)
      if (value === shown) return
      if (isProperty) element[name] = name.startsWith('inner') ? (value ?? '') : value
      else if (value == null) element.removeAttribute(name)
      // A content security policy may refuse the attribute.
      else if (name === 'style') element.style = value as string
      else element.setAttribute(name, value as string)
      shown = value
    }
  }
}

/** A new inline handler on each render needs no new listener. */
function bindHandler(type: string): Bind {
  const slot = `@${type}`
  const isEdit = type === 'input' || type === 'change'
  return (element: Target) => {
    let handler: EventListener | undefined
    element.addEventListener(type, event => handler?.call?.(element, event))
    return value => {
      handler = value as EventListener
      if (isEdit) element[slot] = value
    }
  }
}

function bindRef(element: Target): Binding {
  let wasCalled = false
  return (ref, [, refs]) => {
    if (!ref || wasCalled) return
    refs.push(() => {
      wasCalled = true
      ;(ref as (element: Element) => void)(element)
    })
  }
}
