// Elements whose content is one text, and not the template's own children.

import { HOLE, type Piece } from '../view/scan.js'
import { read, sourceOf } from '../view/template.js'
import { toChildText, toText } from '../view/values.js'
import { findBound, mixedParts, readerOf } from './attributes.js'
import { type Context, join, type Part, type Write } from './parts.js'
import { escapeRawText, escapeText, withoutSeams } from './text.js'
import type { Branch } from './tree.js'

const isRaw = (tag: string): boolean => /^(plaintext|script|style|xmp)$/.test(tag)

/** An `svg` template is meant for an `<svg>`, even one that was written by hand around the text. */
const isInSvg = (branch: Branch, { place }: Context): boolean => branch.isSvg || place === 'svg'

/** Writes a value as the whole text of the element. */
function writeText(branch: Branch, textOf: (values: unknown[]) => string): Write {
  return (values, context) =>
    isRaw(branch.tag) && !isInSvg(branch, context)
      ? escapeRawText(branch.tag, textOf(values), context.place === 'unsure')
      : escapeText(textOf(values))
}

function ownParts(branch: Branch, content: Piece): Part[] {
  const source = sourceOf(content)
  const asText = writeText(branch, values => toChildText(read(source, values)))
  if (content.text === HOLE) return [asText]
  if (!isRaw(branch.tag)) return mixedParts(content)
  const inSvg = join(mixedParts(withoutCdata(content)))
  return [(values, context) => (isInSvg(branch, context) ? inSvg : asText)(values, context)]
}

function withoutCdata({ text, firstHole }: Piece): Piece {
  return {
    text: text.replace(/<!\[CDATA\[(.*?)\]\]>/gs, (_all, inner) => escapeText(inner)),
    firstHole,
  }
}

/** The element's content, if something other than its children decides that. */
export function contentOf(branch: Branch): Part[] | undefined {
  const { tag, content } = branch
  if (content?.text.includes(HOLE)) return ownParts(branch, content)

  const field = findBound(branch, 'field', 'value') ?? findBound(branch, 'default', 'defaultvalue')
  if ((tag === 'textarea' || tag === 'output') && field) {
    const readValue = readerOf(field)
    return field.text === HOLE
      ? [writeText(branch, values => toText(readValue(values)))]
      : [join(mixedParts(field))]
  }

  const markup = findBound(branch, 'property', 'innerHTML')
  const text = markup ?? findBound(branch, 'property', 'textContent')
  if (!text) return content && [content.text]
  const readValue = readerOf(text)
  const textOf = (values: unknown[]): string => String(readValue(values) ?? '')
  if (markup && !content) return [values => withoutSeams(textOf(values))]
  return [text.text === HOLE || isRaw(tag) ? writeText(branch, textOf) : join(mixedParts(text))]
}
