// Decides, once for each spot in a template, which binding takes its value to the page.

import type { Bind } from '../plan.js'
import { toChildText } from '../values.js'
import { Attribute, attributeRule, bindGroup, bindProperty, toggleRule } from './attributes.js'
import type { Binding } from './binding.js'
import { bindField, type Field } from './fields.js'
import { Listener } from './listener.js'
import { bindRef } from './ref.js'
import { bindText } from './text.js'
import { urlGuard } from './urls.js'

export { bindChild } from './child.js'

/** `tag name` pairs where the attribute is only a default, and the property is what shows. */
const FIELD = /^((input|textarea|select) value|\w+ (checked|selected|indeterminate|muted))$/

export function bindAttribute(tag: string, written: string): Bind {
  const prefix = /^[.?@]?/.exec(written)?.[0]
  const name = prefix ? written.slice(1) : written
  const lowerName = name.toLowerCase()

  if (written === 'ref') return bindRef
  if (prefix === '@' || (!prefix && lowerName.startsWith('on'))) {
    const type = prefix ? name : lowerName.slice(2)
    return (element: Element) => new Listener(element, type)
  }

  const isField = FIELD.test(`${tag} ${lowerName}`)
  const field = (element: Field): Binding => ({
    set: value => bindField(element, lowerName, value),
  })
  if (prefix === '?') {
    const rule = toggleRule(name)
    const toggle = (element: Element): Binding => new Attribute(element, rule)
    return isField ? both(toggle, field) : toggle
  }
  if (isField) return field

  const guardUrl = urlGuard(lowerName)
  const guard = guardUrl ?? (value => value)
  // A built-in element's URL goes in as an attribute, since only an attribute can be taken away.
  if (prefix && (!guardUrl || tag.includes('-'))) {
    return (element: Element) => bindProperty(element, name, guard)
  }

  const rule = attributeRule(name, guard)
  const isGroup = name === 'aria' || (name === 'data' && tag !== 'object')
  return (element: HTMLElement) =>
    isGroup ? bindGroup(element, rule) : new Attribute(element, rule)
}

/** The content of a `<textarea>`, `<style>` or the like. */
export function bindTextOnly(isField: boolean): Bind {
  // Once it has been typed in, a textarea no longer shows its content.
  const field = (element: Field): Binding => ({
    set: value => bindField(element, 'value', toChildText(value)),
  })
  return isField ? both(bindText, field) : bindText
}

function both(...binds: Bind[]): Bind {
  return node => {
    const bindings = binds.map(bind => bind(node))
    return {
      set(value) {
        for (const binding of bindings) binding.set(value)
      },
    }
  }
}
