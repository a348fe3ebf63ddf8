// A sheet is an object of cells by name. Each has its `text`, a `value` or an `error`, and the
// names that it `reads`.

import { calculate } from './formula.js'

/** The sheet with one cell's text changed. Only that cell and its dependants are worked out again. */
export function withText(oldCells, changed, text) {
  const cells = { ...oldCells, [changed]: { text, reads: [] } }
  const underWay = new Set()

  // A Set's loop also visits what is added along the way.
  const stale = new Set([changed])
  for (const name of stale) {
    for (const other in cells) if (cells[other].reads.includes(name)) stale.add(other)
  }

  function refresh(name) {
    if (!stale.delete(name)) return
    const cell = { text: cells[name].text, reads: [] }
    underWay.add(name)
    try {
      cell.value = meaningOf(cell.text.trim(), other => read(other, cell))
    } catch (error) {
      cell.error = error.message
    }
    underWay.delete(name)
    cells[name] = cell
  }

  function read(name, reader) {
    reader.reads.push(name)
    if (underWay.has(name)) throw new Error('#CYCLE')
    refresh(name)
    if (cells[name]?.error) throw new Error(cells[name].error)
    return cells[name]?.value
  }

  for (const name of stale) refresh(name)
  return cells
}

function meaningOf(text, read) {
  if (text.startsWith('=')) return calculate(text.slice(1), read)
  if (!text) return undefined
  return Number.isFinite(Number(text)) ? Number(text) : text
}
