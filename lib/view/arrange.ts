// Puts a list's rows in order, and takes away those that have left.
//
// µhtml's own list code is not used: it takes rows out of the page to reorder them, which loses
// focus, and it empties a row that has several roots when it does so.

import { nextOf, parentOf, unhidden } from '../dom/forms.js'
import { forEachBinding } from './bindings/binding.js'
import type { Row } from './row.js'
import { stage } from './stage.js'

/** Removes the rows left in the pool, and leaves `rows` in order just before `end`. */
export function arrange(anchor: Text, rows: Row[], pool: (Row | undefined)[], end: Node): void {
  const leftovers = pool.filter(row => row) as Row[]
  stage.mender.mend(anchor)
  forEachBinding({ rows: leftovers }, binding => binding.cleanUp?.())
  for (const row of leftovers) forEachNode(row, node => unhidden(node).remove())

  // Rows that are still in order stay put. The others go in before the next row that stays.
  let lastStayed = -1
  let firstWaiting = 0
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as Row
    const { position } = row
    const following = rows[index + 1]?.position ?? -1
    const hasJumpedAhead = lastStayed < following && following < position
    if (position > lastStayed && !hasJumpedAhead) {
      if (firstWaiting < index) insert(rows.slice(firstWaiting, index), row.firstNode, anchor)
      lastStayed = position
      firstWaiting = index + 1
    }
  }
  if (firstWaiting < rows.length) insert(rows.slice(firstWaiting), end, anchor)
}

function insert(rows: Row[], next: Node, anchor: Text): void {
  const parent = anchor.parentNode as ParentNode
  const container = unhidden(parent)
  // A widget may have wrapped the next row in an element of its own, or taken it elsewhere.
  let before: Node | null = next
  while (before && parentOf(before) !== parent) before = parentOf(before)
  before ??= anchor

  const add = (node: ChildNode): unknown => container.insertBefore(node, before)
  const move = (node: ChildNode): void => {
    // moveBefore keeps focus, scroll and playing media, but Safari lacks it.
    if (container.moveBefore && parentOf(node) === parent) container.moveBefore(node, before)
    else add(node)
  }
  for (const row of rows) forEachNode(row, row.position < 0 ? add : move)
}

function forEachNode({ firstNode, lastNode }: Row, visit: (node: ChildNode) => void): void {
  let node: ChildNode | null = firstNode
  while (node && node !== lastNode) {
    const next = nextOf(node)
    if (!stage.mender.isStranger(node)) visit(node)
    node = next
  }
  visit(lastNode)
}
