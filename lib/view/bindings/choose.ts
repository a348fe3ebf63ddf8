// Decides which bindings take an attribute's value to the page.

import type { Control } from '../forms/controls.js'
import { filterOf, isConstraint, isField, isGroup, meaningOf } from '../rules.js'
import {
  Attribute,
  type AttributeRule,
  attributeRule,
  Group,
  Property,
  toggleRule,
} from './attributes.js'
import type { Bind } from './binding.js'
import { Constraint } from './constraint.js'
import { bindDefaultChoice, Choice, Default, Field } from './field.js'
import { Listener } from './listener.js'
import { Ref } from './ref.js'
import { ClassNames, Style } from './style.js'

export function bindAttribute(tag: string, written: string): Bind[] {
  const { role, name } = meaningOf(tag, written)
  switch (role) {
    case 'ref':
      return [(element: Element, { stage }) => new Ref(element, stage)]
    case 'handler':
      return [(element: Element) => new Listener(element, name)]
    case 'toggle': {
      const fields = isField(tag, name) ? [bindField(tag, name.toLowerCase())] : []
      return [bindRule(tag, toggleRule(name)), ...fields]
    }
    case 'field':
      return [bindField(tag, name)]
    case 'default':
      if (tag === 'select') return [bindDefaultChoice]
      return [(control: Control, { stage }) => new Default(control, stage, name !== 'defaultvalue')]
    case 'property': {
      const filter = filterOf(tag, name)
      return [(element: Element) => new Property(element, name, filter)]
    }
    case 'style':
      return [(element: HTMLElement) => new Style(element)]
    default:
      return [bindRule(tag, attributeRule(tag, name))]
  }
}

function bindField(tag: string, property: string): Bind {
  const Kind = tag === 'select' || property === 'selected' ? Choice : Field
  return (control: Control, { stage }) => new Kind(control, stage, property)
}

function bindRule(tag: string, rule: AttributeRule): Bind {
  if (isConstraint(tag, rule.name))
    return (control: Control, { stage }) => new Constraint(control, rule, stage)
  if (isGroup(tag, rule.name)) return (element: Element) => new Group(element, rule)
  const Kind = /^class$/i.test(rule.name) ? ClassNames : Attribute
  return (element: Element) => new Kind(element, rule)
}
