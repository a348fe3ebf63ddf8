// Runs in the browser: times one operation on one entry's table, then checks the table.

import { changes } from './rows.js'

const nextFrame = requestAnimationFrame.bind(window)
const painted = () => new Promise(resolve => nextFrame(() => setTimeout(resolve)))

// Hyperapp draws on the next frame. Holding its callback lets that work be timed, without the wait.
const held = []
window.requestAnimationFrame = callback => held.push(callback)
function flush() {
  for (const callback of held.splice(0)) callback()
}

const rowNodes = () => [...document.querySelectorAll('tr')]
const readRow = node => ({
  id: Number(node.cells[0].textContent),
  label: node.cells[1].textContent,
})

function check(name, count, before, nodesBefore) {
  const nodes = rowNodes()
  const rows = nodes.map(readRow)
  const kept = { create: () => [], append: () => before, select: () => before }[name]
  const expected = kept?.() ?? changes[name](before[4].id)({ rows: before }).rows
  const added = rows.slice(expected.length)
  const nodeById = new Map(before.map((row, index) => [row.id, nodesBefore[index]]))
  const oldNodes = new Set(nodesBefore)
  const selected = nodes.filter(node => node.className === 'danger')
  const checks = {
    'old rows': JSON.stringify(rows.slice(0, expected.length)) === JSON.stringify(expected),
    'new rows':
      added.length === (count ?? 0) &&
      added.every(
        (row, index) => row.label && row.id === added[0].id + index && !nodeById.has(row.id),
      ),
    keys: nodes.every((node, index) =>
      index < expected.length ? nodeById.get(rows[index].id) === node : !oldNodes.has(node),
    ),
    selection:
      name === 'select' ? selected.length === 1 && selected[0] === nodes[4] : !selected.length,
  }
  const failed = Object.keys(checks).filter(key => !checks[key])
  if (failed.length) throw new Error(`After ${name}, the table has the wrong ${failed}`)
}

export function prepare(start, skipsRows) {
  const run = start(document.querySelector('main'), skipsRows)
  const link = (index, cell) =>
    document.querySelector('tbody').rows[index].querySelector(`.${cell} a`)

  async function reset(rowCount) {
    run('clear')
    flush()
    // Nodes left behind would pile up, and slow each sample more than the last.
    const leftovers = document.querySelector('tbody').childNodes.length
    if (leftovers > 5) throw new Error(`The cleared table still holds ${leftovers} nodes`)
    if (rowCount) run('create', rowCount)
    flush()
    await painted()
  }

  function time(name, count) {
    if (name === 'select') link(7, 'label').click()
    flush()
    const target = name === 'select' ? link(4, 'label') : name === 'remove' && link(4, 'remove')
    document.body.getBoundingClientRect()

    const started = performance.now()
    if (target) target.click()
    else run(name, count)
    flush()
    const script = performance.now() - started
    document.body.getBoundingClientRect()
    return { script, total: performance.now() - started }
  }

  /** Gives the times of `repeats` runs on one table. The first run is checked. */
  async function measure({ name, count, from, repeats = 1 }) {
    await reset(from)
    const nodesBefore = rowNodes()
    const before = nodesBefore.map(readRow)
    gc()
    await painted()
    const times = [time(name, count)]
    check(name, count, before, nodesBefore)
    while (times.length < repeats) times.push(time(name, count))
    await reset(0)
    return times
  }

  return { reset, measure }
}
