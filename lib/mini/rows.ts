// A hole between tags is one text node, with its rows after it. Anything but text is a list of rows.

import { isObject } from '../core/objects.js'
import { toChildText } from '../view/values.js'
import type { Binding, Queues } from './binding.js'
import { type Model, nodesIn } from './model.js'
import { html, Template } from './template.js'

/** One template in the page. */
interface Row {
  model: Model
  key: unknown
  /** The outermost nodes that it has of its own. */
  nodes: Anchor[]
  bindings: Binding[]
}

/** Old rows. One that has been taken for an item leaves a gap. */
type Pool = (Row | undefined)[]

/** Any node. That of a hole holds the hole's rows. */
type Anchor = ChildNode & { $rows?: Row[] }

/** A function stands for its result. */
const resolve = (value: unknown): unknown =>
  typeof value === 'function' ? resolve(value()) : value

function toTemplate(item: unknown): Template {
  const value = resolve(item)
  return value instanceof Template ? value : html`${value}`
}

export function bindChild(anchor: Text & Anchor): Binding {
  /** A number is kept as it is, which spares a conversion on each render. */
  let shown: string | number = ''
  return (given, queues) => {
    if (given === shown && !anchor.$rows) return
    const value = resolve(given)
    const isList = isObject(value) && Symbol.iterator in value
    const items = isList ? [...(value as [])] : value instanceof Template && [value]
    const text = items ? '' : toChildText(value)
    if (text !== String(shown)) anchor.data = text
    shown = typeof value === 'number' ? value : text
    if (items || anchor.$rows) drawList(anchor, (items || []).map(toTemplate), queues)
  }
}

function createRow({ model, key }: Template): Row {
  const copy = document.importNode(model.content, true)
  const all = nodesIn(copy)
  const bindings = model.spots.map(({ place, bind = bindChild }) => bind(all[place] as never))
  const nodes: Anchor[] = []
  for (let node = copy.firstChild; node; node = node.nextSibling) nodes.push(node)
  return { model, key, nodes, bindings }
}

/** Adds a row's nodes to a list, with the rows of each hole among them. */
function nodesOf(row: Row, nodes: ChildNode[] = []): ChildNode[] {
  for (const node of row.nodes) {
    nodes.push(node)
    for (const inner of node.$rows ?? []) nodesOf(inner, nodes)
  }
  return nodes
}

function drawList(anchor: Anchor, items: Template[], queues: Queues): void {
  const oldRows = anchor.$rows ?? []
  const pool: Pool = [...oldRows]
  const positions = pair(items, pool)

  // Drawing can throw, so no row is moved or removed until it is over.
  const rows = items.map((item, index) => {
    const row = oldRows[positions[index] as number] ?? createRow(item)
    let spot = 0
    for (const { source } of item.model.spots) row.bindings[spot++]?.(source(item.values), queues)
    return row
  })
  for (const row of pool) if (row) for (const node of nodesOf(row)) node.remove()
  arrange(anchor, rows, positions)
  anchor.$rows = rows
}

/** Takes an old row out of the pool for each item, and gives its position, or -1 if none fits. */
function pair(items: Template[], pool: Pool): number[] {
  function take(position: number, { model, key }: Template): number | undefined {
    const row = pool[position]
    if (row?.model !== model || row.key !== key) return
    pool[position] = undefined
    return position
  }

  // Most rows are where they were, counting from the start or from the end.
  const shift = pool.length - items.length
  const positions = items.map((item, index) => take(index, item) ?? take(index + shift, item))

  // A row with no key can stand in for any other of its template. Keys may repeat.
  const waiting = new Map<unknown, number[]>()
  pool.forEach((row, position) => {
    const name = row?.key ?? row?.model
    if (row && !waiting.get(name)?.push(position)) waiting.set(name, [position])
  })
  return items.map(
    (item, index) =>
      positions[index] ?? take(waiting.get(item.key ?? item.model)?.shift() ?? -1, item) ?? -1,
  )
}

/** Rows that are still in order stay put. The others go in after the row that comes before them. */
function arrange(anchor: ChildNode, rows: Row[], positions: number[]): void {
  let lastStayed = -1
  rows.forEach((row, index) => {
    const position = positions[index] as number
    const following = positions[index + 1] as number
    const hasJumpedAhead = lastStayed < following && following < position
    if (position > lastStayed && !hasJumpedAhead) lastStayed = position
    else (index ? nodesOf(rows[index - 1] as Row).at(-1) : anchor)?.after(...nodesOf(row))
  })
}
