// A hole between tags is one text node, with its rows after it. Anything but text is a list of rows.

import { isObject } from '../core/objects.js'
import { toChildText } from '../view/values.js'
import { bindAttribute } from './attributes.js'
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
  let shown = ''
  return (given, queues) => {
    const value = resolve(given)
    const isList = isObject(value) && Symbol.iterator in value
    const items = isList ? [...(value as [])] : value instanceof Template && [value]
    const text = items ? '' : toChildText(value)
    if (text !== shown) anchor.data = shown = text
    if (items || anchor.$rows) drawList(anchor, (items || []).map(toTemplate), queues)
  }
}

function createRow({ model, key }: Template): Row {
  const copy = document.importNode(model.content, true)
  const nodes = nodesIn(copy) as never[]
  const bindings = model.spots.map(([place, , name]) =>
    name ? bindAttribute(nodes[place] as never, name) : bindChild(nodes[place] as never),
  )
  return { model, key, nodes: [...copy.childNodes], bindings }
}

/** A row's nodes, with the rows of each hole among them. */
const nodesOf = (row: Row | undefined): ChildNode[] =>
  row?.nodes.flatMap(node => [node, ...(node.$rows?.flatMap(nodesOf) ?? [])]) ?? []

function drawList(anchor: Anchor, items: Template[], queues: Queues): void {
  const oldRows = anchor.$rows ?? []
  const pool: Pool = [...oldRows]
  const positions = pair(items, pool)

  // Drawing can throw, so no row is moved or removed until it is over.
  const rows = items.map((item, index) => {
    const row = oldRows[positions[index] as number] ?? createRow(item)
    item.model.spots.forEach(([, source], spot) => {
      row.bindings[spot]?.(source(item.values), queues)
    })
    return row
  })
  for (const node of pool.flatMap(nodesOf)) node.remove()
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
  let previous = anchor
  let lastStayed = -1
  rows.forEach((row, index) => {
    const position = positions[index] as number
    const following = positions[index + 1] as number
    const hasJumpedAhead = lastStayed < following && following < position
    const nodes = nodesOf(row)
    if (position > lastStayed && !hasJumpedAhead) lastStayed = position
    else previous.after(...nodes)
    previous = nodes.at(-1) ?? previous
  })
}
