// Makes a served page the same as the app's first draw. The page keeps its elements, and takes the
// draw's text and comments, which is where holes are anchored.

import { nextOf, parentOf, withRealMembers } from '../dom/forms.js'
import { type Binding, forEachBinding } from '../view/bindings/binding.js'
import type { Row } from '../view/row.js'
import { isNode } from '../view/values.js'
import { focusedIn } from './attention.js'
import { copyAttributes } from './attributes.js'
import {
  eventOfToggle,
  holdsWidget,
  isOneText,
  isRunning,
  noteOf,
  wasToggled,
  wasTypedIn,
} from './changes.js'
import { type Filling, fill, fillingOf } from './fields.js'
import { isElement, pair } from './pair.js'

interface Outcome {
  fillings: Filling[]
  /** Events that came before anything was listening. */
  missed: [Element, string][]
}

const childrenOf = (parent: Node): ChildNode[] => [...withRealMembers(parent).childNodes]

export function adopt(root: ParentNode, draft: DocumentFragment, topRows?: Row[]): Outcome {
  const { rows, bindings, holders } = survey(topRows)
  const notes = new Map<Node, string | undefined>()
  /** A user's own node in a hole must be that very node. It is the key of its row. */
  const ownNodes = new Set(rows.map(row => row.rowKey).filter(isNode))
  const twins = new Map<Node, Element>()
  const fillings: Filling[] = []
  const missed: Outcome['missed'] = []

  function adoptElement(drawn: Element, served: Element): void {
    const filling = fillingOf(drawn, served)
    if (filling) fillings.push(filling)
    const note = notes.get(served)
    const isToggled = wasToggled(drawn, served, note)
    if (isToggled) missed.push([served, eventOfToggle(served)])
    const isTheirs = holdsWidget(drawn, served, bindings.has(drawn))
    twins.set(drawn, served)
    copyAttributes(drawn, served, { isToggled, keepsOwn: isTheirs || isRunning(served) })
    for (const binding of bindings.get(drawn) ?? []) binding.switchElement?.(served)
    if (wasTypedIn(drawn, served, note, holders.has(drawn))) missed.push([served, 'input'])
    else if (!isTheirs) adoptContent(drawn, served)
    silence(drawn)
    if (isFinishedImage(served)) missed.push([served, served.naturalWidth ? 'load' : 'error'])
  }

  function adoptContent(drawn: Element, served: Element): void {
    const { localName: tag, textContent: text } = withRealMembers(drawn)
    const isSame = served.textContent === text
    // No hole is anchored in these, and a new text would have a style sheet read again.
    if (/^(script|style|textarea|title)$/.test(tag) && isSame) return
    // New nodes would take the caret away.
    const isInUse = served === focusedIn(served) && (served as HTMLElement).isContentEditable
    if (!(isInUse && isSame && isOneText(drawn))) adoptChildren(drawn, served)
  }

  function adoptChildren(drawn: ParentNode, served: ParentNode): void {
    const [wanted, present] = [childrenOf(drawn), childrenOf(served)]
    // The parser puts a tbody around rows that are straight inside a table. A draw does not.
    const hasBareRows = wanted.some(node => node.nodeName === 'TR')
    const candidates = present.flatMap(node =>
      hasBareRows && node.nodeName === 'TBODY' ? childrenOf(node) : node,
    )
    const pairs = pair(
      wanted.filter(isElement).filter(node => !ownNodes.has(node)),
      candidates.filter(isElement),
    )
    for (const twin of pairs.values()) notes.set(twin, noteOf(twin))
    const nodes = wanted.map(node => pairs.get(node as Element) ?? node)
    const staying = new Set<Node>(nodes)
    const keepsOwn = isElement(served) && isRunning(served)
    const hasText = wanted.some(node => node.nodeName === '#text' && node.nodeValue?.trim())
    for (const node of present) {
      const isOwn = keepsOwn && (isElement(node) || !hasText)
      if (!staying.has(node) && !isOwn) withRealMembers(node).remove()
    }
    putInOrder(served, nodes)
    for (const [element, twin] of pairs) adoptElement(element, twin)
  }

  adoptChildren(draft, root)
  for (const row of rows) {
    row.firstNode = twins.get(row.firstNode) ?? row.firstNode
    row.lastNode = twins.get(row.lastNode) ?? row.lastNode
  }
  fill(fillings)
  return { fillings, missed }
}

interface Survey {
  rows: Row[]
  /** The bindings on each element. */
  bindings: Map<unknown, Binding[]>
  /** The elements that have a hole somewhere inside. */
  holders: Set<Node>
}

function survey(topRows: Row[] | undefined): Survey {
  const lists = [topRows ?? []]
  const bindings = new Map<unknown, Binding[]>()
  const holders = new Set<Node>()
  forEachBinding(topRows, binding => {
    const { element, rows, anchor } = binding
    if (rows) lists.push(rows)
    if (element) bindings.set(element, [...(bindings.get(element) ?? []), binding])
    const inner = anchor ?? element
    for (let node = inner && parentOf(inner); node && !holders.has(node); node = parentOf(node)) {
      holders.add(node)
    }
  })
  return { rows: lists.flat(), bindings, holders }
}

/** A node that is already in its place is not touched, since a frame that is moved loads again. */
function putInOrder(parent: ParentNode, nodes: Node[]): void {
  const container = withRealMembers(parent)
  const waiting = new Set(nodes)
  let next = container.firstChild
  for (const node of nodes) {
    const isHere = parentOf(node) === parent
    while (isHere && next && !waiting.has(next)) next = nextOf(next)
    if (node === next) next = nextOf(next)
    else if (isHere && container.moveBefore) container.moveBefore(node as Element, next)
    else container.insertBefore(node, next)
    waiting.delete(node)
  }
}

/** The drawn twin is thrown away, and must not load or play meanwhile. */
function silence(drawn: Element): void {
  if (!/^(audio|img|source|video)$/.test(drawn.localName)) return
  for (const name of ['autoplay', 'src', 'srcset']) drawn.removeAttribute(name)
}

function isFinishedImage(element: Element): element is HTMLImageElement {
  const image = element as HTMLImageElement
  return element.localName === 'img' && image.complete && !!(image.src || image.srcset)
}
