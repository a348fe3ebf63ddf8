// Rewrites a template's tokens into the narrow form that µhtml gets right: one whole hole for each
// attribute, and no stray `<` or `>` to confuse its search for tags. Each such hole is a spot.

import { withAdvice } from '../core/advice.js'
import { parseMarkup } from '../dom/markup.js'
import type { Bind } from './bindings/binding.js'
import { bindChild, bindEditable } from './bindings/child.js'
import { bindAttribute } from './bindings/choose.js'
import { bindDialog } from './bindings/dialog.js'
import { bindTextArea } from './bindings/field.js'
import { bindText } from './bindings/text.js'
import { hasNamespace, isDefault, isHandler } from './rules.js'
import { type Attribute, HOLE, type Piece, quote, type StartTag, type Token } from './scan.js'
import { type Plan, type Source, sourceOf } from './template.js'

/** A place in the markup that takes a value. */
export interface Spot {
  source: Source
  bind: Bind
}

/** Some spots depend on where the browser has put their node. */
type SpotAt = (node: Node) => Spot

export function findSpots({ tokens, bind: ownBind }: Plan): { markup: string; spots: SpotAt[] } {
  const spots: SpotAt[] = []

  function markElement(...binds: SpotAt[]): string {
    spots.push(...binds)
    return ` spot="${HOLE}"`.repeat(binds.length)
  }

  function rewriteAttribute(tag: string, { name, text: written, firstHole }: Attribute): string {
    const quoted = `"${written.replaceAll('"', '&quot;').replaceAll('>', '&gt;')}"`
    const text = written.includes('&') ? parseElement(`<i title=${quoted}>`).title : written
    if (!needsBinding(tag, name, text)) return ` ${name}=${quoted}`
    const piece = { text, firstHole }
    const source = isHandler(name) && text !== HOLE ? straySource(name, piece) : sourceOf(piece)
    const marks = markElement(...bindAttribute(tag, name).map(bind => () => ({ source, bind })))
    // Only the parser can put an attribute such as xlink:href in its namespace.
    return hasNamespace(name) ? ` ${name}=""${marks}` : marks
  }

  function rewriteStartTag({ name, attributes, isClosed, content }: StartTag): string {
    const tag = name.toLowerCase()
    let inside = attributes.map(attribute => rewriteAttribute(tag, attribute)).join('')
    let text = content?.text ?? ''
    if (tag === 'dialog') inside += markElement(() => ({ source: 0, bind: bindDialog }))
    if (content && (text.includes(HOLE) || text.includes('<'))) {
      const isField = tag === 'textarea' && text.includes(HOLE)
      const binds: Bind[] = isField ? [bindText, bindTextArea] : [bindText]
      inside += markElement(...binds.map(bind => contentSpot(tag, content, bind)))
      text = ''
    }
    return `<${name}${inside}${isClosed ? '/' : ''}>${text}`
  }

  function rewriteText({ text, firstHole }: Piece, index: number): string {
    const isEditable = text === HOLE && isEditor(tokens[index - 1], tokens[index + 1])
    for (let hole = 0; hole < text.split(HOLE).length - 1; hole++) {
      spots.push(anchor => ({
        source: firstHole + hole,
        bind: ownBind ?? (isEditable ? bindEditable : bindChild(anchor)),
      }))
    }
    return text
  }

  // While scripts run, nothing in a <noscript> may style, load or submit.
  let isInNoscript = false
  const parts = tokens.map((token, index) => {
    if (!('name' in token)) {
      isInNoscript &&= !/^<\/noscript/i.test(token.text)
      return isInNoscript ? '' : rewriteText(token, index)
    }
    if (isInNoscript) return ''
    isInNoscript = /^noscript$/i.test(token.name) && !token.isClosed
    return rewriteStartTag(token)
  })
  return { markup: parts.join(''), spots }
}

/** The browser knows best which entities to decode. */
const parseElement = (markup: string): HTMLElement => parseMarkup(markup).firstChild as HTMLElement

function needsBinding(tag: string, name: string, text: string): boolean {
  if (text.includes(HOLE) || isDefault(tag, name)) return true
  // A control named `parentNode` hides that member of its form, and would derail a walk of the DOM.
  return /^(name|id)$/i.test(name) && /[A-Z]/.test(text) && text in Element.prototype
}

/** A handler cannot be part of a text, so the hole counts and what stands beside it does not. */
function straySource(name: string, { text, firstHole }: Piece): Source {
  console.warn(
    withAdvice(`${name}=${quote(text)} must be a lone hole.`, 'Remove what stands beside it.'),
  )
  return text[0] === HOLE ? firstHole : () => false
}

function contentSpot(tag: string, { text: written, firstHole }: Piece, bind: Bind): SpotAt {
  return element => {
    // Inside SVG, a <style> has entities and CDATA.
    const context = 'ownerSVGElement' in element ? '<svg>' : ''
    const text = parseElement(`${context}<${tag}>${written}</${tag}>`).textContent as string
    return { source: sourceOf({ text, firstHole }), bind }
  }
}

function isEditor(before: Token | undefined, after: Token | undefined): boolean {
  return (
    !!(before as StartTag)?.attributes?.some(({ name }) => /^contenteditable$/i.test(name)) &&
    !!(after as Piece)?.text?.startsWith('</')
  )
}
