// Writes text so that the browser's parser gives the same text back.

import { HOLE, type Piece } from '../view/scan.js'

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  // The parser would make a line feed of it.
  '\r': '&#13;',
  // HTML cannot spell it.
  '\0': '\ufffd',
}

const SPECIAL = /[&<>"\r\0]/

export function escapeText(text: string): string {
  return SPECIAL.test(text) ? text.replace(/[&<>"\r\0]/g, one => ENTITIES[one] as string) : text
}

/**
 * Marks a place where the parser might misread whatever comes next: after half an entity, and after a
 * start tag that swallows a newline. No value can hold this character by the time that it is written.
 */
export const SEAM = '\0'

export const withoutSeams = (markup: string): string => markup.replaceAll(SEAM, '\ufffd')

export function closeSeams(markup: string): string {
  if (!markup.includes(SEAM)) return markup
  return markup.replace(/(>?)\0+(.?)/gs, (_seam, tagEnd: string, next: string) => {
    if (tagEnd) return next === '\n' ? '>\n\n' : `>${next}`
    return /[\w;#=]/.test(next) ? `&#${next.charCodeAt(0)};` : next
  })
}

/** The template's own text on each side of its holes, such that no entity runs on into a hole. */
export function chunksOf({ text }: Piece): string[] {
  return text
    .split(HOLE)
    .map(chunk => chunk.replace(/&(#x?)?$/i, '&amp;$1').replace(/&#?\w+$/, `$&${SEAM}`))
}

const NAMED = new Map(
  Object.entries({
    amp: '&',
    lt: '<',
    gt: '>',
    quot: '"',
    apos: "'",
    nbsp: '\xa0',
    colon: ':',
    semi: ';',
    Tab: '\t',
    NewLine: '\n',
  }),
)

/** Enough of the entities to recognise a `javascript:` URL, and to find a select's option. */
export function decode(markup: string): string {
  return markup.replace(
    /&(?:#(x[\da-f]+|\d+);?|(\w+);)/gi,
    (entity, digits?: string, name = '') => {
      if (!digits) return NAMED.get(name) ?? entity
      const code = Number(`0${digits}`)
      return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd'
    },
  )
}

/**
 * The content of a `<script>`, `<style>` or `<xmp>`, which has no entities. A `<` that could end it is
 * spelt as that language spells one. `isWary` treats every `<` so.
 */
export function escapeRawText(tag: string, text: string, isWary: boolean): string {
  const risky = isWary ? '<' : `<(?=/${tag}${tag === 'script' ? '|!--' : ''})`
  const spelling = { script: '\\u003c', style: '\\3c ' }[tag] ?? '&lt;'
  // A backslash that escaped the `<` would escape our own instead.
  return withoutSeams(text).replace(
    new RegExp(`(\\\\\\\\)|\\\\?${risky}`, 'gi'),
    (_all, pair) => pair ?? spelling,
  )
}
