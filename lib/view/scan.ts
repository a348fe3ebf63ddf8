// Reads a template's text into tokens, much as a browser would, and refuses a misplaced hole.

import { withAdvice } from '../core/advice.js'

/** Stands for a hole while a template is handled as one string. */
export const HOLE = '\x01'

/** Some markup as it was written, entities and all, with `HOLE` for each of its holes. */
export interface Piece {
  text: string
  firstHole: number
}

export interface Attribute extends Piece {
  name: string
}

export interface StartTag {
  /** As it was written. */
  name: string
  attributes: Attribute[]
  /** Whether it ends with `/>`. */
  isClosed: boolean
  /** The content of an element such as `<style>`, which is text and not markup. */
  content?: Piece
}

/** A piece is text, a comment or an end tag. Only text has holes. */
export type Token = StartTag | Piece

export interface Scanned {
  /** The whole template, for errors to quote. */
  written: string
  tokens: Token[]
  /** The first element's `key`, which is no attribute. */
  key?: Piece | undefined
}

/** In this order: a comment, a start tag with its name and attributes, any other tag, `<`, text. */
const TOKEN =
  /<!--.*?(?:-->|$)|<([a-z][^\s/>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*)>?|<[/!?][^>]*>?|<|[^<]+/isy

// In `r=5/>` the slash closes the tag. In `href=/about/>` it belongs to the value.
// `[\t-\r ]` is HTML's white space. `\s` would also end a value at a no-break space.
const ATTRIBUTE =
  /([^\t-\r =/]+)(?:[\t-\r ]*=[\t-\r ]*(?:"([^"]*)"|'([^']*)'|([^\t-\r /]+(?=\/$)|[^\t-\r ]*)))?/g

const TEXT_ONLY = /^(plaintext|script|style|textarea|title|xmp)$/i

export function scan(strings: TemplateStringsArray): Scanned {
  // A chunk with an escape that JavaScript rejects, such as CSS's "\2022", exists only raw.
  const written = strings.map((text, index) => text ?? strings.raw[index]).join(HOLE)
  const tokens: Token[] = []
  let key: Piece | undefined
  let isFirstElement = true
  let holesSeen = 0
  let start = 0
  let position = 0

  function piece(text: string): Piece {
    const firstHole = holesSeen
    holesSeen += text.split(HOLE).length - 1
    return { text, firstHole }
  }

  function refuseHole(text: string): void {
    if (!text.includes(HOLE)) return
    throw misplacedHole(written.slice(Math.max(0, start - 20), position + 20))
  }

  function readStartTag(name: string, inside: string): StartTag {
    refuseHole(name)
    const attributes: Attribute[] = []
    const outline = inside.replace(ATTRIBUTE, (_match, attribute: string, double, single, bare) => {
      refuseHole(attribute)
      const value = piece(double ?? single ?? bare ?? (attribute === 'defaultChecked' ? 'on' : ''))
      if (isFirstElement && attribute === 'key') key = value
      else attributes.push({ name: attribute, ...value })
      return ' '
    })
    isFirstElement = false
    const tag: StartTag = { name, attributes, isClosed: outline.endsWith('/') }
    if (TEXT_ONLY.test(name) && !tag.isClosed) {
      const rest = written.slice(position)
      tag.content = piece(rest.slice(0, rest.search(new RegExp(`</${name}|$`, 'i'))))
      position += tag.content.text.length
    }
    return tag
  }

  function readToken(): Token {
    TOKEN.lastIndex = start = position
    const [text, name, inside = ''] = TOKEN.exec(written) as RegExpExecArray
    position += text.length
    if (name) return readStartTag(name, inside)
    if (text === '<') {
      refuseHole(written[position] ?? '')
      return piece('&lt;')
    }
    // The holes in a comment are counted, and never read.
    if (text.startsWith('<!--')) return { ...piece(text), text: text.replaceAll(HOLE, ' ') }
    if (text[0] === '<') refuseHole(text)
    return piece(text)
  }

  while (position < written.length) tokens.push(readToken())
  return { written, tokens, key }
}

export function quote(excerpt: string): string {
  return excerpt.replaceAll(HOLE, `\${…}`)
}

export function misplacedHole(excerpt: string): Error {
  return new SyntaxError(
    withAdvice(
      `A hole cannot go here: ${quote(excerpt)}`,
      "\nPut it between well-nested tags, or in an attribute's value.",
    ),
  )
}
