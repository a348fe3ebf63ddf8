// Decides, once for each spot in a template, which binding takes its value to the page.

import { unhidden } from '../../dom/forms.js'
import type { Bind } from '../plan.js'
import { toChildText } from '../values.js'
import { Attribute, attributeRule, bindGroup, bindProperty, toggleRule } from './attributes.js'
import type { Binding } from './binding.js'
import { bindDefault, bindField, type Control } from './field.js'
import { Listener } from './listener.js'
import { bindRef } from './ref.js'
import { bindStyle, classRule } from './style.js'
import { bindText } from './text.js'
import { urlGuard } from './urls.js'

/** `tag name` pairs where the attribute is only a default, and the property is what shows. */
const FIELD = /^((input|textarea|select) value|\w+ (checked|selected|indeterminate|muted))$/

export const isDefault = (tag: string, name: string): boolean =>
  /^(input|textarea) default(value|checked)$/i.test(`${tag} ${name}`)

export const isHandler = (written: string): boolean => /^(@|on)/i.test(written)

export function bindAttribute(tag: string, written: string): Bind {
  if (written === 'ref') return bindRef
  const bind = chooseBinding(tag, written)
  // A property is assigned to the form itself, and no control can hide it from that.
  const isHidable = tag === 'form' && (written[0] !== '.' || !!urlGuard(tag, written.slice(1)))
  return isHidable ? (form: Element) => bind(unhidden(form) as never) : bind
}

function chooseBinding(tag: string, written: string): Bind {
  const prefix = /^[.?@]?/.exec(written)?.[0]
  const name = prefix ? written.slice(1) : written
  const lowerName = name.toLowerCase()

  if (isHandler(written)) {
    const type = prefix ? name : lowerName.slice(2)
    return (element: Element) => new Listener(element, type)
  }

  const isField = FIELD.test(`${tag} ${lowerName}`)
  const field = (control: Control): Binding => bindField(control, lowerName)
  if (prefix === '?') {
    const rule = toggleRule(name)
    const toggle = (element: Element): Binding => new Attribute(element, rule)
    return isField ? both(toggle, field) : toggle
  }
  if (isField) return field
  if (isDefault(tag, name)) {
    return (control: Control) => bindDefault(control, lowerName === 'defaultchecked')
  }

  const guardUrl = urlGuard(tag, lowerName)
  const guard = guardUrl ?? (value => value)
  // A built-in element's URL goes in as an attribute, since only an attribute can be taken away.
  if (prefix && (!guardUrl || tag.includes('-'))) {
    return (element: Element) => bindProperty(element, name, guard)
  }
  if (lowerName === 'style') return bindStyle

  const plainRule = attributeRule(tag, name, guard)
  const rule = lowerName === 'class' ? classRule(plainRule) : plainRule
  const isGroup = name === 'aria' || (name === 'data' && tag !== 'object')
  return (element: Element) => (isGroup ? bindGroup(element, rule) : new Attribute(element, rule))
}

/** The content of a `<textarea>`, `<style>` or the like. */
export function bindTextOnly(isField: boolean): Bind {
  return isField ? both(bindText, bindTextArea) : bindText
}

/** Once it has been typed in, a textarea no longer shows its content. */
function bindTextArea(control: Control): Binding {
  const field = bindField(control, 'value')
  return { set: value => field.set(toChildText(value)) }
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
