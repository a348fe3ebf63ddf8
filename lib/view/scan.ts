// Reads each distinct template once, and rewrites it into the narrow form that µhtml gets right:
// one whole hole per attribute, and no stray `<` or `>` to confuse its search for tags.

import { withAdvice } from '../core/advice.js'
import { unwrap } from '../core/markers.js'
import { parseMarkup } from '../dom/markup.js'
import { hasNamespace } from './bindings/attributes.js'
import { bindChild, bindEditable } from './bindings/child.js'
import { bindAttribute, bindTextOnly, isDefault, isHandler } from './bindings/choose.js'
import { misplacedHole, type Plan, quote, type Source, type Spot } from './plan.js'
import { HOLE, TEXT_ONLY } from './uhtml.js'
import { toText } from './values.js'

/** In this order: a comment, a start tag with its name and attributes, any other tag, `<`, text. */
const TOKEN =
  /<!--.*?(?:-->|$)|<([a-z][^\s/>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*)>?|<[/!?][^>]*>?|<|[^<]+/isy

// In `r=5/>` the slash closes the tag. In `href=/about/>` it belongs to the value.
// `[\t-\r ]` is HTML's white space. `\s` would also end a value at a no-break space.
const ATTRIBUTE =
  /([^\t-\r =/]+)(?:[\t-\r ]*=[\t-\r ]*(?:"([^"]*)"|'([^']*)'|([^\t-\r /]+(?=\/$)|[^\t-\r ]*)))?/g

/** The browser knows best which entities to decode. */
const parseElement = (markup: string): HTMLElement => parseMarkup(markup).firstChild as HTMLElement

function needsBinding(tag: string, name: string, text: string): boolean {
  if (text.includes(HOLE) || isDefault(tag, name)) return true
  // A control named `parentNode` hides that member of its form, and would derail a walk of the DOM.
  return /^(name|id)$/i.test(name) && /[A-Z]/.test(text) && text in Element.prototype
}

export function scan(strings: TemplateStringsArray, isSvg: boolean): Plan {
  // A chunk with an escape that JavaScript rejects, such as CSS's "\2022", exists only raw.
  const whole = strings.map((text, index) => text ?? strings.raw[index]).join(HOLE)
  const spots: Spot[] = []
  let keySource: Source | undefined
  let isFirstElement = true
  let holesSeen = 0
  let position = 0

  function take(length: number): string {
    position += length
    return whole.slice(position - length, position)
  }

  function refuseHole(text: string, start: number): void {
    if (!text.includes(HOLE)) return
    throw misplacedHole(whole.slice(Math.max(0, start - 20), position + 20))
  }

  /** Reads the next holes: a lone hole's value as it is, or else all joined with the text. */
  function reader(text: string): Source {
    const [head = '', ...tails] = text.split(HOLE)
    const start = holesSeen
    holesSeen += tails.length
    if (text === HOLE) return start
    return values =>
      tails.reduce(
        (joined, tail, index) => joined + toText(unwrap(values[start + index])) + tail,
        head,
      )
  }

  /** A handler cannot be part of a text, so the hole counts and what stands beside it does not. */
  function strayReader(name: string, text: string): Source {
    console.warn(
      withAdvice(`${name}=${quote(text)} must be a lone hole.`, 'Remove what stands beside it.'),
    )
    const start = holesSeen
    reader(text)
    return values => text[0] === HOLE && unwrap(values[start])
  }

  function rewriteAttribute(tag: string, name: string, written?: string): string {
    const value = written ?? (name === 'defaultChecked' ? name : '')
    const quoted = `"${value.replaceAll('"', '&quot;').replaceAll('>', '&gt;')}"`
    const text = value.includes('&') ? parseElement(`<i title=${quoted}>`).title : value
    const isKey = isFirstElement && name === 'key'
    if (!isKey && !needsBinding(tag, name, text)) return `${name}=${quoted}`

    const source = isHandler(name) && text !== HOLE ? strayReader(name, text) : reader(text)
    if (isKey) {
      keySource = source
      return ''
    }
    spots.push({ source, bind: bindAttribute(tag, name) })
    // Only the parser can put an attribute such as xlink:href in its namespace.
    const namespaced = hasNamespace(name) ? `${name}="" ` : ''
    return `${namespaced}spot="${HOLE}"`
  }

  function rewriteTextOnly(tag: string): string {
    const text = take(whole.slice(position).search(new RegExp(`</${tag}|$`, 'i')))
    const hasHole = text.includes(HOLE)
    if (!hasHole && !text.includes('<')) return text
    const source = reader(parseElement(`<${tag}>${text}</${tag}>`).textContent as string)
    spots.push({ source, bind: bindTextOnly(hasHole && tag === 'textarea') })
    return HOLE
  }

  function rewriteStartTag(written: string, attributes: string, start: number): string {
    const tag = written.toLowerCase()
    refuseHole(tag, start)
    const rewritten = attributes.replace(
      ATTRIBUTE,
      (_match, name: string, double, single, bare) => {
        refuseHole(name, start)
        return rewriteAttribute(tag, name, double ?? single ?? bare)
      },
    )
    isFirstElement = false
    const isOnlyChild = whole.startsWith(`${HOLE}</`, position)
    if (isOnlyChild && /\scontenteditable\b/i.test(attributes)) {
      spots.push({ source: reader(take(1)), bind: bindEditable })
      return `<${written}${rewritten}>${HOLE}`
    }
    const content = TEXT_ONLY.test(tag) && !rewritten.endsWith('/') ? rewriteTextOnly(tag) : ''
    return `<${written}${rewritten}>${content}`
  }

  function rewriteToken(): string {
    const start = position
    TOKEN.lastIndex = start
    const [token, tag, attributes = ''] = TOKEN.exec(whole) as RegExpExecArray
    take(token.length)
    if (tag) return rewriteStartTag(tag, attributes, start)
    if (token === '<') {
      refuseHole(whole[position] ?? '', start)
      return '&lt;'
    }
    if (token.startsWith('<!--')) {
      // The holes in a comment are counted, and never read.
      reader(token)
      return token.replaceAll(HOLE, ' ')
    }
    if (token[0] === '<') refuseHole(token, start)
    return token.replaceAll(HOLE, () => {
      spots.push({ source: reader(HOLE), bind: bindChild })
      return HOLE
    })
  }

  let markup = ''
  while (position < whole.length) markup += rewriteToken()
  return { written: whole, markup, isSvg, spots, keySource }
}
