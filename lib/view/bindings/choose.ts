// Decides, once for each attribute in a template, which bindings take its value to the page.

import type { Control } from '../forms/controls.js'
import { isDefault, isField, isGroup, isHandler } from '../rules.js'
import { urlGuard } from '../urls.js'
import {
  Attribute,
  type AttributeRule,
  attributeRule,
  Group,
  Property,
  toggleRule,
} from './attributes.js'
import type { Bind } from './binding.js'
import { Choice, Default, Field } from './field.js'
import { Listener } from './listener.js'
import { Ref } from './ref.js'
import { isShape, Shape } from './shape.js'
import { ClassNames, classRule, Style } from './style.js'

export function bindAttribute(tag: string, written: string): Bind[] {
  const prefix = /^[.?@]?/.exec(written)?.[0]
  const name = prefix ? written.slice(1) : written
  const lowerName = name.toLowerCase()

  if (written === 'ref') return [(element: Element, { stage }) => new Ref(element, stage)]
  if (isHandler(written)) {
    const type = prefix ? name : lowerName.slice(2)
    return [(element: Element) => new Listener(element, type)]
  }

  const fields = isField(tag, name) ? [bindField(tag, lowerName)] : []
  if (prefix === '?') return [bindRule(tag, toggleRule(name)), ...fields]
  if (fields.length) return fields
  if (isDefault(tag, name)) {
    const isChecked = lowerName === 'defaultchecked'
    return [(control: Control, { stage }) => new Default(control, stage, isChecked)]
  }

  const guardUrl = urlGuard(tag, lowerName)
  const guard = guardUrl ?? (value => value)
  // A built-in element's URL goes in as an attribute, since only an attribute can be taken away.
  if (prefix && !isShape(tag, name) && (!guardUrl || tag.includes('-'))) {
    return [(element: Element) => new Property(element, name, guard)]
  }
  if (lowerName === 'style') return [(element: HTMLElement) => new Style(element)]
  return [bindRule(tag, attributeRule(tag, name, guard))]
}

function bindField(tag: string, property: string): Bind {
  const Kind = tag === 'select' || property === 'selected' ? Choice : Field
  return (control: Control, { stage }) => new Kind(control, stage, property)
}

function bindRule(tag: string, rule: AttributeRule): Bind {
  if (isShape(tag, rule.name))
    return (control: Control, { stage }) => new Shape(control, rule, stage)
  if (isGroup(tag, rule.name)) return (element: Element) => new Group(element, rule)
  if (!/^class$/i.test(rule.name)) return (element: Element) => new Attribute(element, rule)
  const withLists = classRule(rule)
  return (element: Element) => new ClassNames(element, withLists)
}
