// Pairs a list's old rows with its new templates, and puts the rows in order.
//
// µhtml's own list code is not used: it takes rows out of the page to reorder them, which loses
// focus, and it empties a row that has several roots when it does so.

import type { Plan } from './scan.js'
import { type Template, toTemplate } from './template.js'

/** A run of sibling nodes in a list. */
export interface Placed {
  plan: Plan
  rowKey: unknown
  firstNode: ChildNode
  lastNode: ChildNode
  /** Its index when the list was last arranged, or -1 before that. */
  position: number
  /** The `memo` result that the row shows, if it shows one. */
  drawn: Template | undefined
}

/** A template that has to be drawn, and its index in the list. */
interface Change {
  template: Template
  index: number
}

interface Match<Row> {
  /** For each item, the old row to show it in, if there is one. */
  rows: (Row | undefined)[]
  changes: Change[]
  /** The old rows that are not needed. Absent when every row stays where it is. */
  leftovers?: Row[]
}

/** This runs over every row on every render, so an unchanged row is visited only once. */
export function matchRows<Row extends Placed>(oldRows: Row[], items: unknown[]): Match<Row> {
  const free: (Row | undefined)[] = oldRows.slice()
  const rows: (Row | undefined)[] = new Array(items.length)
  const changes: Change[] = []
  const shift = oldRows.length - items.length
  let isComplete = true

  for (let index = 0; index < items.length; index++) {
    const template = toTemplate(items[index])
    // Most rows are where they were, counting from the start or from the end.
    const row = take(free, index, template) ?? take(free, index + shift, template)
    rows[index] = row
    if (!row) isComplete = false
    if (row?.drawn !== template) changes.push({ template, index })
  }
  if (isComplete && !shift) return { rows, changes }

  if (!isComplete && oldRows.length) {
    const positions = positionsByKey(free)
    for (const { template, index } of changes) {
      rows[index] ??= take(free, positions.get(identify(template))?.pop() ?? -1, template)
    }
  }
  return { rows, changes, leftovers: free.filter(Boolean) as Row[] }
}

function take<Row extends Placed>(
  free: (Row | undefined)[],
  index: number,
  template: Template,
): Row | undefined {
  // Reading outside an array is slow.
  const row = index >= 0 && index < free.length ? free[index] : undefined
  if (!row || row.plan !== template.plan || row.rowKey !== template.rowKey) return
  free[index] = undefined
  return row
}

/** A row with no key can stand in for any other made from the same template. */
function identify(item: Placed | Template): unknown {
  return item.rowKey ?? item.plan
}

/** Keys may repeat, so each has a stack of positions, with the earliest on top. */
function positionsByKey(rows: (Placed | undefined)[]): Map<unknown, number[]> {
  const positions = new Map<unknown, number[]>()
  for (let index = rows.length - 1; index >= 0; index--) {
    const row = rows[index]
    if (!row) continue
    const stack = positions.get(identify(row))
    if (stack) stack.push(index)
    else positions.set(identify(row), [index])
  }
  return positions
}

/** Removes the leftovers, and leaves `rows` in order just before `anchor`. */
export function arrange(anchor: Node, rows: Placed[], leftovers: Placed[]): void {
  for (const row of leftovers) forEachNode(row, node => node.remove())

  // Rows that are still in order stay put. The others go in before the next row that stays.
  let lastStayed = -1
  let firstWaiting = 0
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as Placed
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

function insert(rows: Placed[], before: Node): void {
  const parent = before.parentNode as ParentNode
  const move = (node: ChildNode): void => {
    // moveBefore keeps focus, scroll and playing media, but Safari lacks it.
    if (parent.moveBefore && node.parentNode === parent) parent.moveBefore(node, before)
    else parent.insertBefore(node, before)
  }
  for (const row of rows) forEachNode(row, move)
}

function forEachNode({ firstNode, lastNode }: Placed, visit: (node: ChildNode) => void): void {
  let node = firstNode
  while (node !== lastNode) {
    const next = node.nextSibling as ChildNode
    visit(node)
    node = next
  }
  visit(node)
}
