// A row is one template in the page. µhtml builds its DOM and writes its text and attributes.
// A child hole that holds more than text gets rows of its own, just before µhtml's text node, so it
// can change kind freely.

import type { Hole } from 'uhtml'
import { isObject } from '../store/objects.js'
import { arrange, matchRows, type Placed } from './list.js'
import { Listener } from './listener.js'
import { misplacedHole, type Plan, type Spot } from './scan.js'
import { Template } from './template.js'
import { isList, itemsOf, resolve, toChildText } from './values.js'

/** µhtml's record of a drawn template: `a` is its strings, `b` its DOM, and `c` its holes. */
type Cache = NonNullable<Parameters<Hole['toDOM']>[0]>

export interface Row extends Placed {
  cache: Cache
  /** For each spot: a child hole's rows, or what its binding remembers. */
  memories: unknown[]
}

/** Shows the content just before `anchor`, reusing the old rows that fit, and returns the new rows. */
export function drawList(anchor: Node, content: unknown, oldRows: Row[] = []): Row[] {
  const { rows, changes, leftovers } = matchRows(oldRows, itemsOf(content))
  // Drawing can throw. No row is moved or removed until it is over, so `oldRows` stays true.
  for (const { template, index } of changes) rows[index] = drawRow(template, rows[index])
  if (leftovers) arrange(anchor, rows as Row[], leftovers)
  return rows as Row[]
}

/** Turns off every event handler in these rows. */
export function silence(memory: unknown): void {
  if (memory instanceof Listener) memory.handler = undefined
  if (Array.isArray(memory)) for (const row of memory as Row[]) row.memories.forEach(silence)
}

function drawRow(template: Template, row: Row | undefined): Row {
  if (row?.drawn === template) return row
  if (row) row.drawn = undefined

  const { plan, holeValues } = template
  const { spots } = plan
  const values = new Array(spots.length)
  const prepared = new Array(spots.length)
  for (let index = 0; index < spots.length; index++) {
    const { read, binding } = spots[index] as Spot
    const value = binding ? read(holeValues) : resolve(read(holeValues))
    values[index] = value
    if (binding) prepared[index] = binding.prepare(value)
    else prepared[index] = needsRows(value) ? '' : toChildText(value)
  }
  const cache = row?.cache ?? { a: null, b: null, c: [] }
  const dom = write(plan, prepared, cache)
  row ??= createRow(template, dom, cache)

  for (let index = 0; index < spots.length; index++) {
    const { binding } = spots[index] as Spot
    const node = (cache.c[index] as Cache['c'][number]).t
    const memory = row.memories[index]
    row.memories[index] = binding
      ? binding.attach?.(node as Element, values[index], memory)
      : drawChild(node as Text, values[index], memory as Row[] | undefined, row)
  }
  if (template.isMemoized) row.drawn = template
  return row
}

function write(plan: Plan, prepared: unknown[], cache: Cache): Node {
  try {
    plan.hole.v = prepared
    return plan.hole.toDOM(cache)
  } catch (error) {
    // With nothing built, the browser's parser dropped or moved a hole, as it does in <template>.
    throw cache.a ? error : misplacedHole(plan.source)
  }
}

function createRow({ plan, rowKey }: Template, dom: Node, cache: Cache): Row {
  // µhtml grew this array item by item, so it has spare room that would be kept for every row.
  cache.c = cache.c.slice()
  // µhtml puts a comment at each end of a template that is not a single node.
  const isFragment = dom instanceof DocumentFragment
  return {
    plan,
    rowKey,
    firstNode: isFragment ? (dom.firstChild as ChildNode) : (dom as ChildNode),
    lastNode: isFragment ? (dom.lastChild as ChildNode) : (dom as ChildNode),
    position: -1,
    cache,
    memories: new Array(plan.spots.length),
    drawn: undefined,
  }
}

function needsRows(value: unknown): boolean {
  return isObject(value) && (value instanceof Template || value instanceof Node || isList(value))
}

function drawChild(anchor: Text, value: unknown, rows: Row[] | undefined, owner: Row): unknown {
  if (!needsRows(value)) {
    if (rows) drawList(anchor, [], rows)
    return
  }
  // A user's node sits inside a row of its own, so it can leave without breaking a list.
  if (value === owner.rowKey && value instanceof Node) {
    if (value.nextSibling !== anchor) anchor.before(value)
    return
  }
  return drawList(anchor, value, rows)
}
