// Pairs a list's old rows with its new items, by position first and then by key, and draws them.

import { arrange } from './arrange.js'
import { Row } from './row.js'
import type { Template } from './template.js'

type ToTemplate = (item: unknown) => Template

/** Shows the items just before `anchor`, reusing the old rows that fit, and returns the new rows. */
export function drawList(
  anchor: Text,
  items: unknown[],
  oldRows: Row[],
  toTemplate: ToTemplate,
): Row[] {
  const { rows, changes, leftovers } = matchRows(oldRows, items, toTemplate)
  // Drawing can throw. No row is moved or removed until it is over, so `oldRows` stays true.
  for (const { template, index } of changes) {
    rows[index] ??= new Row(template)
    rows[index].draw(template)
  }
  if (leftovers) arrange(anchor, rows as Row[], leftovers)
  return rows as Row[]
}

/** A template that has to be drawn, and its index in the list. */
interface Change {
  template: Template
  index: number
}

interface Match {
  /** For each item, the old row to show it in, if there is one. */
  rows: (Row | undefined)[]
  changes: Change[]
  /** The old rows that are not needed. Absent when every row stays where it is. */
  leftovers?: Row[]
}

/** This runs over every row on every render, so an unchanged row is visited only once. */
function matchRows(oldRows: Row[], items: unknown[], toTemplate: ToTemplate): Match {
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

function take(free: (Row | undefined)[], index: number, template: Template): Row | undefined {
  // Reading outside an array is slow.
  const row = index >= 0 && index < free.length ? free[index] : undefined
  if (!row?.fits(template)) return
  free[index] = undefined
  return row
}

/** A row with no key can stand in for any other made from the same template. */
function identify(item: Row | Template): unknown {
  return item.rowKey ?? item.plan
}

/** Keys may repeat, so each has a stack of positions, with the earliest on top. */
function positionsByKey(rows: (Row | undefined)[]): Map<unknown, number[]> {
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
