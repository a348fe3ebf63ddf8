// A select has no attribute for its value. Its options say which of them is chosen, and they may be in
// other templates.

import type { Attribute } from '../view/scan.js'
import { isList, toText } from '../view/values.js'
import { readerOf, type Spell, spell } from './attributes.js'
import type { Write } from './parts.js'
import { closeSeams, decode } from './text.js'

type Attributes = Map<string, string | Spell>

export function writeOptions(value: Attribute, attributes: Attributes, options: Write): Write {
  const readValue = readerOf(value)
  return (values, context) => {
    const given = readValue(values)
    const isMultiple = spell(attributes.get('multiple'), values) !== null
    const choose = (wanted: Set<string>): string =>
      options(values, { ...context, choice: { wanted, isMultiple } })
    if (isMultiple)
      return choose(new Set((isList(given) ? [...given] : [given ?? []].flat()).map(String)))
    // `false` stands for "nothing", unless it is one of the choices.
    const wanted = new Set([given === false ? 'false' : toText(given)])
    const markup = choose(wanted)
    return given === false && wanted.size ? choose(new Set([''])) : markup
  }
}

/** An option with no value has its text for one. */
const textIn = (markup: string): string =>
  decode(closeSeams(markup).replace(/<[^>]*>/g, ''))
    .replace(/[\t\n\f\r ]+/g, ' ')
    .replace(/^ | $/g, '')

/** All of an option after its other attributes. Its select's value wins over its own `selected`. */
export function writeOptionEnd(attributes: Attributes, content: Write): Write {
  const selected = attributes.get('selected')
  attributes.delete('selected')
  return (values, context) => {
    const { choice } = context
    const inside = content(values, context)
    let isChosen = spell(selected, values) !== null
    if (choice) {
      const own = spell(attributes.get('value'), values)
      const value = own === null ? textIn(inside) : decode(closeSeams(own))
      isChosen = choice.isMultiple ? choice.wanted.has(value) : choice.wanted.delete(value)
    }
    return `${isChosen ? ' selected=""' : ''}>${inside}`
  }
}
