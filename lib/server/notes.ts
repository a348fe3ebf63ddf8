// A comment before an element tells the takeover what a user may since have changed in it.

import { HOLE } from '../view/scan.js'
import { NOTES, noteOfText } from '../view/served.js'
import { toChildText } from '../view/values.js'
import { findBound, readerOf, type Spell, spell } from './attributes.js'
import type { Part } from './parts.js'
import type { Branch } from './tree.js'

const comment = (note: string): string => `<!--${note}-->`

export function noteFor(branch: Branch, attributes: Map<string, string | Spell>): Part[] {
  const { tag, children } = branch
  const open = attributes.get('open')
  if ((tag === 'details' || tag === 'dialog') && open !== undefined) {
    return [values => (spell(open, values) === null ? '' : comment(NOTES.open))]
  }
  if (tag === 'form' && findBound(branch, 'handler', 'submit')) return [comment(NOTES.handled)]
  const [content] = children
  const isLoneHole = children.length === 1 && content && 'text' in content && content.text === HOLE
  if (!attributes.has('contenteditable') || !isLoneHole) return []
  const readValue = readerOf(content)
  return [
    values => {
      const value = readValue(values)
      return Object(value) === value ? '' : comment(noteOfText(toChildText(value)))
    },
  ]
}
