// Pairs a list's old rows with its new items, by position first and then by key, and draws them.

import { arrange, cleanUpRows, swap } from './arrange.js'
import type { Hole } from './bindings/binding.js'
import { createRow, drawRow, fits, type Row } from './row.js'
import type { Template } from './template.js'

type ToTemplate = (item: unknown) => Template

/** Old rows. One that has been taken for an item leaves a gap. */
type Pool = (Row | undefined)[]

/** Whether the row already shows this very `memo` result. The item itself need not be read. */
const shows = (row: Row | undefined, item: unknown): boolean => !!item && row?.drawn === item

/** Shows the items in a hole, reusing its old rows that fit, and returns the new rows. */
export function drawList(hole: Hole, items: unknown[], toTemplate: ToTemplate): Row[] {
  const oldRows = hole.rows ?? []
  // Most renders move nothing, so rows are drawn where they are for as long as they fit.
  let start = 0
  let misfit: Template | undefined
  for (; start < items.length && start < oldRows.length; start++) {
    const row = oldRows[start] as Row
    if (shows(row, items[start])) continue
    const template = toTemplate(items[start])
    if (!fits(row, template)) {
      misfit = template
      break
    }
    if (!shows(row, template)) drawRow(row, template)
  }

  // Nor do unchanged rows at the end need a search, if a key ties them to their items.
  let end = items.length
  let oldEnd = oldRows.length
  for (; end > start && oldEnd > start; end--, oldEnd--) {
    const row = oldRows[oldEnd - 1] as Row
    if (!shows(row, items[end - 1]) || row.rowKey == null) break
  }
  if (start === end && start === oldEnd) return oldRows
  if (end === oldEnd && areEndsSwapped(oldRows, items, start, end - 1)) {
    swap(hole, oldRows, start, end - 1)
    return oldRows
  }

  const middle = items.slice(start, end)
  // An item may be a function, which must not be called twice.
  if (misfit && start < end) middle[0] = misfit
  const pool: Pool = oldRows.slice(start, oldEnd)
  // Drawing can throw. No row is moved or removed until it is over, so `oldRows` stays true.
  const rows = drawRows(hole, middle, pool, toTemplate)
  arrange(hole, rows, pool.filter(row => row) as Row[], oldRows[oldEnd])
  if (rows.length) return oldRows.slice(0, start).concat(rows, oldRows.slice(oldEnd))
  oldRows.splice(start, oldEnd - start)
  return oldRows
}

/** Whether two keyed rows have changed places, with at least one between them, and nothing else has. */
function areEndsSwapped(rows: Row[], items: unknown[], start: number, last: number): boolean {
  const isAt = (from: number, to: number): boolean =>
    shows(rows[from], items[to]) && rows[from]?.rowKey != null
  if (last - start < 2 || !isAt(start, last) || !isAt(last, start)) return false
  for (let index = start + 1; index < last; index++) {
    if (!shows(rows[index], items[index])) return false
  }
  return true
}

/** Draws each item in a row from the pool, or in a new one. It overwrites `items` as it goes. */
function drawRows(hole: Hole, items: unknown[], pool: Pool, toTemplate: ToTemplate): Row[] {
  const rows: Pool = []
  const shift = pool.length - items.length
  const changed: number[] = []

  for (let index = 0; index < items.length; index++) {
    const template = toTemplate(items[index])
    items[index] = template
    // Most rows are where they were, counting from the start or from the end.
    rows[index] = take(pool, index, template) ?? take(pool, index + shift, template)
    if (!shows(rows[index], template)) changed.push(index)
  }

  let positions: Map<unknown, number[]> | undefined
  const created: Row[] = []
  try {
    for (const index of changed) {
      const template = items[index] as Template
      let row = rows[index]
      if (!row && pool.length) {
        positions ??= positionsByKey(pool)
        row = take(pool, positions.get(identify(template))?.pop() ?? -1, template)
      }
      if (!row) {
        row = createRow(template, hole)
        created.push(row)
      }
      rows[index] = row
      drawRow(row, template)
    }
  } catch (error) {
    // These will never reach the page, but a component in them has already started.
    cleanUpRows(hole, created)
    throw error
  }
  return rows as Row[]
}

function take(pool: Pool, index: number, template: Template): Row | undefined {
  // Reading outside an array is slow.
  const row = index >= 0 && index < pool.length ? pool[index] : undefined
  if (!fits(row, template)) return
  pool[index] = undefined
  row.position = index
  return row
}

/** A row with no key can stand in for any other made from the same template. */
function identify(item: Row | Template): unknown {
  return item.rowKey ?? item.plan
}

/** Keys may repeat, so each has a stack of positions, with the earliest on top. */
function positionsByKey(pool: Pool): Map<unknown, number[]> {
  const positions = new Map<unknown, number[]>()
  for (let index = pool.length - 1; index >= 0; index--) {
    const row = pool[index]
    if (!row) continue
    const stack = positions.get(identify(row))
    if (stack) stack.push(index)
    else positions.set(identify(row), [index])
  }
  return positions
}
