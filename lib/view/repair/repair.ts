// Other scripts change the page too: a translator swaps text, an icon library replaces elements, and
// drag and drop moves rows. An observer notes what they did, and it is mended in one parent at a time,
// when a draw needs that parent. On a page that nobody has touched, there is nothing to look at.

import { listen } from '../../core/listen.js'
import { nextOf, parentOf, withRealMembers } from '../../dom/forms.js'
import { type Binding, forEachBinding, type Hole } from '../bindings/binding.js'
import type { Row } from '../row.js'
import { mendChildren, shownAs } from './mend.js'
import { concernsUs, isText, Notes, takeNotes } from './notes.js'

/** What drawing code asks of repair. */
export interface Repair {
  /** Puts this node and its siblings back as the last draw left them. Call before changing them. */
  mend(node: Node): void
  /** Call before placing a user's own node, which is ours from then on, wherever it has been. */
  adopt(node: Node): void
  /** The nodes that make up a row now: with stand-ins, and without other scripts' guests. */
  nodesOf(row: Row): ChildNode[]
}

export interface Watcher extends Repair {
  /** Returns the function that stops it. */
  watch(root: Node): () => void
  /** Runs a draw: `patch` unobserved, so that it costs nothing, and then the refs in `finish`. */
  around(patch: () => void, finish: () => void): void
}

export function createRepair(content: () => Hole & Binding, keepFocus: () => void): Watcher {
  // A test runner empties its page as it takes the DOM's globals away, and an app may still be running.
  const observer = new MutationObserver(records => globalThis.document && note(records))
  const notes = new Notes()
  let root: Node | undefined
  let isTouched = false
  let mayHaveLostRows = false
  let isDragging = false

  function note(all: MutationRecord[], isByRefs = false): void {
    const records = all.filter(record => concernsUs(notes, record))
    if (!records.length) return
    isTouched = true
    takeNotes(notes, records, isByRefs)
    const lost = records.flatMap(record => [...record.removedNodes]).filter(node => !isText(node))
    mayHaveLostRows ||= lost.length > 0
    if (lost.some(node => notes.get(node)?.standIns?.length)) switchToStandIns()
  }

  function switchToStandIns(): void {
    forEachBinding(content().rows, binding => {
      const { element } = binding
      const standIn = element && shownAs(notes, element).find(node => 'tagName' in node)
      if (standIn && standIn !== element) binding.switchElement?.(standIn as Element)
    })
  }

  const homeOf = (node: Node): ParentNode => (notes.get(node)?.home ?? parentOf(node)) as ParentNode

  /** Inside `memo` too. A lone template that is still in the page may have been moved on purpose. */
  function claimRows(): { claims: Map<Node, Node>; parents: Set<ParentNode> } {
    const claims = new Map<Node, Node>()
    const parents = new Set<ParentNode>()
    function claim({ anchor, rows, hasItems }: Partial<Hole>): void {
      if (!anchor || !rows || !notes.get(homeOf(anchor))?.children) return
      parents.add(homeOf(anchor))
      for (const { firstNode, lastNode } of rows) {
        if (!shownAs(notes, firstNode).some(parentOf) || hasItems) claims.set(firstNode, lastNode)
      }
    }
    claim(content())
    forEachBinding(content().rows, claim)
    return { claims, parents }
  }

  function putRowsBack(): void {
    const { claims, parents } = claimRows()
    keepFocus()
    for (const parent of parents) mendChildren(notes, parent, claims)
    mayHaveLostRows = false
  }

  function mend(node: Node): void {
    if (!isTouched) return
    if (notes.get(homeOf(node))?.children) {
      keepFocus()
      mendChildren(notes, homeOf(node), mayHaveLostRows ? claimRows().claims : undefined)
    }
    notes.delete(node)
  }

  function nodesOf({ firstNode, lastNode }: Row): ChildNode[] {
    if (firstNode === lastNode) return isTouched ? shownAs(notes, firstNode) : [firstNode]
    const nodes: ChildNode[] = []
    for (let node: ChildNode | null = firstNode; node && node !== lastNode; node = nextOf(node)) {
      if (!isTouched || notes.get(node)?.guestOf !== parentOf(node)) nodes.push(node)
    }
    return [...nodes, lastNode]
  }

  /** Putting a row back in the middle of a drag would lose the move. */
  function watchDrags(target: Node): () => void {
    let stopWaiting: (() => void) | undefined
    function end(): void {
      isDragging = false
      stopWaiting?.()
    }
    function begin(): void {
      end()
      isDragging = true
      stopWaiting = listen([window], ['pointerup', 'touchend', 'drop', 'dragend'], end, true)
    }
    const stop = listen([withRealMembers(target)], ['pointerdown', 'dragstart'], begin, true)
    return () => {
      stop()
      end()
    }
  }

  return {
    mend,
    nodesOf,
    adopt(node) {
      Object.assign(notes.get(node) ?? {}, { home: undefined, guestOf: undefined })
    },

    watch(target) {
      root = target
      const stop = watchDrags(target)
      return () => {
        root = undefined
        stop()
      }
    },

    around(patch, finish) {
      note(observer.takeRecords())
      observer.disconnect()
      try {
        if (mayHaveLostRows && !isDragging) putRowsBack()
        patch()
      } finally {
        if (root) observer.observe(root, OBSERVED)
      }
      finish()
      note(observer.takeRecords(), true)
    },
  }
}

const OBSERVED = { subtree: true, childList: true, characterDataOldValue: true }
