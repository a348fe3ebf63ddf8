// Makes the tree read as a new value, with as few entries as it takes.

import { findStayers, NEW } from '../../core/order.js'
import { encode } from '../../storage/json.js'
import { pair } from './pair.js'
import { inheritedRows, type Reader, read } from './read.js'
import type { Fact, Node, Rows } from './tree.js'
import { EMPTY, hash, idOf, isData, type Kind, kindOf, partsOf } from './values.js'

export interface Writer extends Reader {
  /** Whether a migration or an import is writing. Every device that does so must write the same. */
  isImport: boolean
  /** For each name that equal rows share, the last number that was added to it. */
  copies: Map<Node, number>
  /** With no content, it deletes the entry. */
  put(node: Node, fact: Fact, content?: unknown): void
  /** Says whether the string is one that merges character by character, and has been edited so. */
  editText(node: Node, before: string, after: string): boolean
}

export function write(writer: Writer, node: Node, old: unknown, next: unknown): void {
  const kind = kindOf(next)
  if (!Object.is(old, next)) {
    if (kind && kind === kindOf(old)) writeParts(writer, node, kind, old, next)
    else if (kind || encode(old) !== encode(next)) replace(writer, node, old, next)
  }
  node.remember(next)
}

function replace(writer: Writer, node: Node, old: unknown, next: unknown): void {
  const areStrings = typeof old === 'string' && typeof next === 'string'
  if (areStrings && writer.editText(node, old, next)) return
  const kind = kindOf(next)
  // A container starts empty, so that two devices which both make it merge what they put in.
  const text = kind ? EMPTY[kind] : encode(next)
  if (text === undefined) remove(writer, node)
  else putValue(writer, node, text, next)
}

function putValue(writer: Writer, node: Node, text: string, value: unknown): void {
  clearInside(writer, node)
  if (node.removed || node.imported?.removed) writer.put(node, 'removed')
  writer.put(node, 'value', node.segment[0] === '#' ? [text, node.position] : text)
  if (node.rows) node.rows = undefined
  const isWhole = !node.children && !node.hasText && text !== EMPTY[kindOf(value) as Kind]
  if (isWhole) return
  // What is left of an earlier value at this path may show through.
  const now = read(writer, node)
  const kind = kindOf(value)
  if (kind && kind === kindOf(now)) writeParts(writer, node, kind, now, value)
  else if (node.text && typeof value === 'string') writer.editText(node, now as string, value)
}

function remove(writer: Writer, node: Node): void {
  clearInside(writer, node)
  writer.put(node, 'value')
  writer.put(node, 'moved')
  // An entry of its own, so that it wins over an edit made at the same time.
  writer.put(node, 'removed', true)
  node.remember(undefined)
}

function clearInside(writer: Writer, node: Node): void {
  for (const inner of node.children ? node.descendants() : []) {
    writer.put(inner, 'value')
    writer.put(inner, 'moved')
  }
}

function writeParts(writer: Writer, node: Node, kind: Kind, old: unknown, next: unknown): void {
  // Otherwise it would vanish on other devices along with its last part.
  if (node.isImplied) {
    node.isImplied = false
    writer.put(node, 'value', EMPTY[kind])
  }
  if (kind === '#') {
    writeList(writer, node, old as unknown[], next as unknown[])
    return
  }
  const [before, after] = [partsOf(old), partsOf(next)]
  for (const name of before.keys()) if (!after.has(name)) remove(writer, node.part(kind, name))
  for (const [name, value] of after) {
    if (!Object.is(before.get(name), value))
      write(writer, node.part(kind, name), before.get(name), value)
  }
}

function writeList(writer: Writer, list: Node, items: unknown[], next: unknown[]): void {
  list.rows ??= startRows(list, items)
  const { rows } = list
  const [start, tail] = sameEnds(rows.values, next)
  // The rows between the unchanged ends are enough, unless making room pushes the last one along.
  if (!writeSpan(writer, list, next, start, tail)) writeSpan(writer, list, next, start, 0)
}

function startRows(list: Node, items: unknown[]): Rows {
  const nodes = inheritedRows(list, items)
  for (const [index, node] of nodes.entries()) node.remember(items[index])
  return { nodes, values: [...items] }
}

/** How many rows at each end can be left alone. One unchanged row on each side is not counted. */
function sameEnds(old: unknown[], next: unknown[]): [number, number] {
  const shorter = Math.min(old.length, next.length)
  let [head, tail] = [0, 0]
  while (head < shorter && old[head] === next[head]) head++
  while (head + tail < shorter && old[old.length - 1 - tail] === next[next.length - 1 - tail])
    tail++
  return [Math.max(head - 1, 0), Math.max(tail - 1, 0)]
}

/** Writes all but the rows before `start` and the last `tail`. Says whether there was room for that. */
function writeSpan(
  writer: Writer,
  list: Node,
  all: unknown[],
  start: number,
  tail: number,
): boolean {
  const rows = list.rows as Rows
  const spanOf = <Item>(items: Item[]): Item[] => items.slice(start, items.length - tail)
  const [old, oldNodes, next] = [spanOf(rows.values), spanOf(rows.nodes), spanOf(all)]
  const origins = pair(old, next)
  const places = newPlaces(origins, oldNodes)
  if (tail && (places.has(next.length - 1) || origins.at(-1) !== old.length - 1)) return false

  const kept = new Set(origins)
  for (const [origin, node] of oldNodes.entries()) if (!kept.has(origin)) remove(writer, node)
  const values = Array.from(next, item => (isData(item) ? item : null))
  const nodes = values.map((item, index) => {
    const origin = origins[index] as number
    const place = places.get(index)
    if (origin === NEW) return addRow(writer, list, item, place as number)
    const row = oldNodes[origin] as Node
    if (place !== undefined) {
      row.position = place
      writer.put(row, 'moved', place)
    }
    if (place !== undefined || old[origin] !== item) write(writer, row, old[origin], item)
    return row
  })
  rows.nodes = withSpan(rows.nodes, start, old.length, nodes)
  rows.values = withSpan(rows.values, start, old.length, values)
  return true
}

function withSpan<Item>(items: Item[], start: number, count: number, span: Item[]): Item[] {
  if (count !== span.length) return items.slice(0, start).concat(span, items.slice(start + count))
  for (const [index, item] of span.entries()) items[start + index] = item
  return items
}

/** The gap below which a number could no longer be told from its neighbours. */
const LEAST_GAP = 1e-7

/** A position for each row that is new or has moved, by its index. */
function newPlaces(origins: Int32Array, oldRows: Node[]): Map<number, number> {
  const places = new Map<number, number>()
  const stays = findStayers(origins)
  const positionAt = (index: number): number | undefined => oldRows[origins[index] ?? NEW]?.position
  for (let start = stays.indexOf(0); start >= 0; ) {
    const below = positionAt(start - 1)
    let end = start
    let step = 0
    // Where there is no room, the rows that follow move along too.
    while (!(step > LEAST_GAP)) {
      do end++
      while (end < stays.length && !stays[end])
      const above = positionAt(end)
      step = below === undefined || above === undefined ? 1 : (above - below) / (end - start + 1)
    }
    const first = below ?? (positionAt(end) ?? end) - (end - start + 1)
    for (let index = start; index < end; index++)
      places.set(index, first + step * (index - start + 1))
    start = stays.indexOf(0, end)
  }
  return places
}

function addRow(writer: Writer, list: Node, item: unknown, position: number): Node {
  const text = encode(item) ?? 'null'
  // Equal rows that two devices add become one, if an id or an import says that they are the same.
  const isKnownByContent = writer.isImport || idOf(item) !== undefined
  const name = (isKnownByContent ? hash(text) : Math.floor(Math.random() * 2 ** 52)).toString(36)
  const first = list.child(`#${name}`)
  let row = first
  for (let copy = (writer.copies.get(first) ?? 1) + 1; row.cache !== undefined; copy++) {
    row = list.child(`#${name}~${copy}`)
    writer.copies.set(first, copy)
  }
  row.position = position
  writer.put(row, 'moved')
  putValue(writer, row, text, item)
  row.remember(item)
  return row
}
