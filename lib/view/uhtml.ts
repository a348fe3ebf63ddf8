// Has µhtml's parser turn a template's markup into HTML with its holes marked, and finds the marks.

import markHoles from '@webreflection/uparser'
import { parseMarkup } from '../dom/markup.js'
import { HOLE } from './scan.js'

const MARK = 'nanny-hole-'

export interface Parsed {
  /** In a document with no window, where no custom element is constructed and no media loads. */
  content: DocumentFragment
  /** For each hole that the browser kept: its element, or an empty text if it is between tags. */
  holes: (Node | undefined)[]
}

export function parse(markup: string, isSvg: boolean): Parsed {
  const wrapped = isSvg ? `<svg>${markup.trim()}</svg>` : markup
  const content = parseMarkup(markHoles(wrapped.split(HOLE), MARK, false))
  const wrapper = content.firstChild as Element
  if (isSvg) wrapper.replaceWith(...wrapper.childNodes)

  const holes: Node[] = []
  const walker = document.createTreeWalker(content)
  while (walker.nextNode()) {
    const node = walker.currentNode as Element
    const names = node.nodeName === '#comment' ? [node.nodeValue] : node.getAttributeNames?.()
    for (const name of names ?? []) {
      if (!name?.startsWith(MARK)) continue
      holes[Number(name.slice(MARK.length))] ??= node
      node.removeAttribute?.(name)
    }
  }
  return { content, holes: holes.map(toAnchor) }
}

function toAnchor(node: Node): Node {
  if (node.nodeName !== '#comment') return node
  const anchor = document.createTextNode('')
  ;(node as Comment).replaceWith(anchor)
  return anchor
}
