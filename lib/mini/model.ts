// The DOM that each row of a template is a copy of. The browser does the parsing: each hole becomes a
// numbered mark, such as <!~0>, which is a comment between tags and plain text anywhere else.

import { toChildText, toText } from '../view/values.js'
import { bindAttribute } from './attributes.js'
import type { Bind } from './binding.js'

/** Works out one value from those in a template's holes. */
type Source = (values: unknown[]) => unknown

/** A place that takes a value, counting the nodes in order. A hole between tags has no `bind`. */
interface Spot {
  place: number
  source: Source
  bind?: Bind
}

export interface Model {
  content: DocumentFragment
  spots: Spot[]
  key?: Source
}

/** A start tag: its name, its attributes, and the slash that closes it. */
const TAG = /<([a-z][^\s/>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|<!~\d+>|[^>])*?)(\/?)>/gi

/** A mark's `>` would end an unquoted value. And to a browser, </br> is one more line break. */
function rewriteTag(_tag: string, name: string, inside: string, slash: string): string {
  const end = slash && name.toLowerCase() !== 'br' ? `</${name}>` : ''
  return `<${name}${inside.replace(/>/g, '&gt;')}>${end}`
}

export function nodesIn(root: Node): Node[] {
  const walker = document.createTreeWalker(root)
  const nodes: Node[] = []
  while (walker.nextNode()) nodes.push(walker.currentNode)
  return nodes
}

export function createModel(strings: readonly string[], isSvg?: boolean): Model {
  const written = strings.reduce((text, part, index) => `${text}<!~${index - 1}>${part}`)
  const markup = written.trim().replace(TAG, rewriteTag)
  const template = document.createElement('template')
  template.innerHTML = isSvg ? `<svg>${markup}</svg>` : markup
  const { content } = template
  if (isSvg) content.replaceChildren(...(content.children[0] as Node).childNodes)
  // Every row needs a node, for the next one to go after.
  if (!content.childNodes[0]) content.replaceChildren('')
  const model: Model = { content, spots: [] }
  const names = written.match(/[^\s="']+(?=\s*=)/g)
  let holesLeft = strings.length - 1

  /** A lone hole gives its value as it is. Otherwise the holes are joined with the text. */
  function sourceOf(text: string): Source | undefined {
    const parts = text.split(/<!~(\d+)>/)
    const hole = Number(parts[1])
    holesLeft -= (parts.length - 1) / 2
    if (text === `<!~${hole}>`) return values => values[hole]
    if (!parts[1]) return
    return values =>
      parts.reduce((joined, part, index) => joined + (index % 2 ? toText(values[+part]) : part))
  }

  function readElement(element: Element, place: number): void {
    for (const name of element.getAttributeNames()) {
      const source = sourceOf(element.getAttribute(name) as string)
      if (!source) continue
      element.removeAttribute(name)
      // The browser has put the name in lower case.
      const spelling = names?.find(word => word.toLowerCase() === name) ?? name
      if (name === 'key' && element === content.children[0]) model.key = source
      else model.spots.push({ place, source, bind: bindAttribute(element as never, spelling) })
    }
  }

  function readText(node: CharacterData, place: number): void {
    const isComment = node instanceof Comment
    const isHole = isComment && /^~\d+$/.test(node.data)
    const source = sourceOf(isHole ? `<!${node.data}>` : node.data)
    if (!source) return
    // Any other mark is in a real comment, or in an element that holds only text.
    const text: Source = values => (isComment ? '' : toChildText(source(values)))
    model.spots.push({ place, source: isHole ? source : text })
    const parent = node.parentNode as Element
    if (parent.localName === 'textarea') {
      model.spots.push({
        place: place - 1,
        source: text,
        bind: bindAttribute(parent as never, 'value'),
      })
    }
    node.replaceWith('')
  }

  for (const [place, node] of nodesIn(content).entries()) {
    if (node instanceof Element) readElement(node, place)
    else readText(node as CharacterData, place)
  }
  if (holesLeft > 0) throw new TypeError(`A hole cannot go here: ${written}`)
  return model
}
