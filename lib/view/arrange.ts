// Puts a list's rows in order.
//
// µhtml's own list code is not used: it takes rows out of the page to reorder them, which loses
// focus, and it empties a row that has several roots when it does so.

import type { Row } from './row.js'

/** Removes the leftovers, and leaves `rows` in order just before `anchor`. */
export function arrange(anchor: Node, rows: Row[], leftovers: Row[]): void {
  for (const row of leftovers) forEachNode(row, node => node.remove())

  // Rows that are still in order stay put. The others go in before the next row that stays.
  let lastStayed = -1
  let firstWaiting = 0
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as Row
    const { position } = row
    const following = rows[index + 1]?.position ?? -1
    const hasJumpedAhead = lastStayed < following && following < position
    if (position > lastStayed && !hasJumpedAhead) {
      if (firstWaiting < index) insert(rows.slice(firstWaiting, index), row.firstNode)
      lastStayed = position
      firstWaiting = index + 1
    }
    row.position = index
  }
  insert(rows.slice(firstWaiting), anchor)
}

function insert(rows: Row[], before: Node): void {
  const parent = before.parentNode as ParentNode
  const move = (node: ChildNode): void => {
    // moveBefore keeps focus, scroll and playing media, but Safari lacks it.
    if (parent.moveBefore && node.parentNode === parent) parent.moveBefore(node, before)
    else parent.insertBefore(node, before)
  }
  for (const row of rows) forEachNode(row, move)
}

function forEachNode({ firstNode, lastNode }: Row, visit: (node: ChildNode) => void): void {
  let node = firstNode
  while (node !== lastNode) {
    const next = node.nextSibling as ChildNode
    visit(node)
    node = next
  }
  visit(node)
}
