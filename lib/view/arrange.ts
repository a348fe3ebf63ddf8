// Puts a list's rows in order, and takes away those that have left.
//
// µhtml's own list code is not used: it takes rows out of the page to reorder them, which loses
// focus, and it empties a row that has several roots when it does so.

import { findStayers } from '../core/order.js'
import { parentOf, withRealMembers } from '../dom/forms.js'
import { forEachBinding, type Hole } from './bindings/binding.js'
import type { Row } from './row.js'

/** Tells the bindings of rows that are leaving, or that never arrived. */
export function cleanUpRows({ stage }: Hole, rows: Row[]): void {
  if (stage.hasCleanups) forEachBinding(rows, binding => binding.leave?.())
}

/** Removes the leftovers, and leaves `rows` in order just before the row `end`, or the anchor. */
export function arrange(hole: Hole, rows: Row[], leftovers: Row[], end: Row | undefined): void {
  const { repair } = hole.stage
  repair.mend(hole.anchor)
  cleanUpRows(hole, leftovers)
  remove(hole, leftovers)

  // Rows that are still in order stay put. The others go in before the next row that stays.
  const stays = findStayers(rows.map(row => row.position))
  let firstWaiting = 0
  for (let index = 0; index < rows.length; index++) {
    if (!stays[index]) continue
    if (firstWaiting < index) insert(hole, rows.slice(firstWaiting, index), rows[index])
    firstWaiting = index + 1
  }
  if (firstWaiting < rows.length) insert(hole, rows.slice(firstWaiting), end)
}

/** Swaps the rows at two places that are not neighbours. */
export function swap(hole: Hole, rows: Row[], start: number, last: number): void {
  const [one, other] = [rows[start], rows[last]] as [Row, Row]
  one.position = other.position = start
  hole.stage.repair.mend(hole.anchor)
  insert(hole, [other], one)
  insert(hole, [one], rows[last + 1])
  rows[start] = other
  rows[last] = one
}

function remove({ anchor, stage }: Hole, rows: Row[]): void {
  const home = anchor.parentNode as ParentNode
  const parent = withRealMembers(home)
  const nodes = rows.flatMap(stage.repair.nodesOf)
  // Emptying a parent is quicker than taking its children out one by one.
  const isAll =
    nodes.length > 1 &&
    nodes.length + 1 === parent.childNodes.length &&
    nodes.every(node => parentOf(node) === home)
  if (isAll) parent.replaceChildren(anchor)
  else for (const node of nodes) withRealMembers(node).remove()
}

function insert({ anchor, stage }: Hole, rows: Row[], next: Row | undefined): void {
  const parent = anchor.parentNode as ParentNode
  const container = withRealMembers(parent)
  // A widget may have wrapped the next row in an element of its own, or taken it elsewhere.
  let before: Node | null | undefined = next && stage.repair.nodesOf(next)[0]
  while (before && parentOf(before) !== parent) before = parentOf(before)
  before ??= anchor

  for (const row of rows) {
    const isMoving = row.position >= 0
    if (isMoving) stage.keepFocus()
    for (const node of stage.repair.nodesOf(row)) {
      // moveBefore keeps focus, scroll and playing media, but Safari lacks it.
      if (isMoving && container.moveBefore && parentOf(node) === parent)
        container.moveBefore(node, before)
      else container.insertBefore(node, before)
    }
  }
}
