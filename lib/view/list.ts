// Pairs a list's old rows with its new templates, and puts the rows in order.
//
// µhtml's own list code is not used: it takes rows out of the page to reorder them, which loses
// focus, and it empties a row that has several roots when it does so.

import type { Plan } from './scan.js'
import type { Template } from './template.js'

/** A run of sibling nodes in a list. */
export interface Placed {
  plan: Plan
  rowKey: unknown
  firstNode: ChildNode
  lastNode: ChildNode
  /** Its index when the list was last arranged, or -1 before that. */
  position: number
}

/** For each template, the old row to draw it in, if there is one; and the rows that are not needed. */
export function matchRows<Row extends Placed>(
  oldRows: Row[],
  templates: Template[],
): { rows: (Row | undefined)[]; leftovers: Row[] } {
  const free: (Row | undefined)[] = [...oldRows]

  function take(index: number, template: Template): Row | undefined {
    const row = index >= 0 && index < free.length ? free[index] : undefined
    if (row?.plan !== template.plan || row.rowKey !== template.rowKey) return
    free[index] = undefined
    return row
  }

  // Most rows are where they were, counting from the start or from the end.
  const shift = oldRows.length - templates.length
  const rows = templates.map(
    (template, index) => take(index, template) ?? take(index + shift, template),
  )

  if (oldRows.length && rows.includes(undefined)) {
    const positions = positionsByKey(free)
    templates.forEach((template, index) => {
      rows[index] ??= take(positions.get(identify(template))?.pop() ?? -1, template)
    })
  }
  return { rows, leftovers: free.filter(row => row !== undefined) }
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
  const parent = anchor.parentNode as ParentNode
  for (const row of leftovers) forEachNode(row, node => node.remove())

  // Rows that are still in order stay put. The others go in before the next row that stays.
  let lastStayed = -1
  let placed = 0
  const placeUpTo = (end: number, before: Node): void => {
    for (; placed < end; placed++) {
      forEachNode(rows[placed] as Placed, node => insert(parent, node, before))
    }
  }
  rows.forEach((row, index) => {
    const { position } = row
    const following = rows[index + 1]?.position ?? -1
    const hasJumpedAhead = lastStayed < following && following < position
    if (position > lastStayed && !hasJumpedAhead) {
      lastStayed = position
      placeUpTo(index, row.firstNode)
      placed++
    }
    row.position = index
  })
  placeUpTo(rows.length, anchor)
}

function insert(parent: ParentNode, node: ChildNode, before: Node): void {
  // moveBefore keeps focus, scroll and playing media, but Safari lacks it.
  if (parent.moveBefore && node.parentNode === parent) parent.moveBefore(node, before)
  else parent.insertBefore(node, before)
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
