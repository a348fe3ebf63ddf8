// Turns the tree into plain data. At each path an edit counts, else an import, else what the value
// around it holds there.

import type * as Y from 'yjs'
import type { Node } from './tree.js'
import { EMPTY, fromParts, idOf, type Kind, kindOf, parse, partsOf } from './values.js'

export interface Reader {
  /** The shared text that a string has become. */
  textOf(node: Node, first: string): Y.Text
  report(problem: string, cause?: unknown): void
}

export function read(reader: Reader, node: Node, inherited?: unknown): unknown {
  if (!node.isCached) node.remember(build(reader, node, inherited))
  return node.cache
}

const hasEdits = (node: Node): boolean =>
  [node, ...node.descendants()].some(({ value }) => value !== undefined)

const isRemoved = (node: Node): boolean =>
  !!node.removed || (!!node.imported?.removed && !hasEdits(node))

function build(reader: Reader, node: Node, inherited: unknown): unknown {
  if (node.rows) node.rows = undefined
  if (node.text) node.text = undefined
  if (node.isImplied) node.isImplied = false
  if (isRemoved(node)) return
  const own = ownValue(reader, node, inherited)
  if (node.hasText && typeof own === 'string') {
    node.text = reader.textOf(node, own)
    return node.text.toString()
  }
  if (!node.children) return own
  if (own !== undefined) return withChildren(reader, node, own)
  // Whoever made this container has undone that, but others may have put something in it.
  const kind = node.segment[0] === '#' ? undefined : impliedKind(reader, node)
  node.isImplied = !!kind
  return kind && withChildren(reader, node, parse(EMPTY[kind]))
}

/** Sorted, since the order in which entries arrive differs between devices. */
function impliedKind(reader: Reader, node: Node): Kind | undefined {
  return [...(node.children?.values() ?? [])]
    .filter(child => hasEdits(child) && read(reader, child) !== undefined)
    .map(child => child.segment[0] as Kind)
    .filter(kind => Object.hasOwn(EMPTY, kind))
    .sort()[0]
}

function ownValue(reader: Reader, node: Node, inherited: unknown): unknown {
  const entry = node.value ?? node.imported?.value
  if (entry === undefined) return inherited
  try {
    const text: unknown = Array.isArray(entry) ? entry[0] : entry
    if (typeof text !== 'string') throw new TypeError('it is not text')
    return parse(text)
  } catch (cause) {
    reader.report('some shared data is damaged, and was left out', cause)
    return inherited
  }
}

function withChildren(reader: Reader, node: Node, own: unknown): unknown {
  const kind = kindOf(own)
  if (!kind) return own
  if (kind === '#') return readList(reader, node, own as unknown[])
  const parts = partsOf(own)
  for (const child of node.children?.values() ?? []) {
    const { name } = child
    if (child.segment[0] !== kind || !isName(reader, kind, name)) continue
    const value = read(reader, child, parts.get(name))
    if (value === undefined) parts.delete(name)
    else parts.set(name, value)
  }
  return fromParts(kind, parts)
}

function isName(reader: Reader, kind: Kind, name: string): boolean {
  try {
    if (kind !== '.') parse(name)
    return name !== '__proto__'
  } catch (cause) {
    reader.report('some shared data is damaged, and was left out', cause)
    return false
  }
}

/** The nodes of rows that came inside a larger value, and so have no entry of their own. */
export function inheritedRows(list: Node, items: unknown[]): Node[] {
  const seen = new Set<unknown>([undefined])
  return items.map((item, index) => {
    const id = idOf(item)?.toString()
    const row = list.part('#', seen.has(id) ? `=${index}` : `=id ${id}`)
    seen.add(id)
    row.position = index
    return row
  })
}

const positionIn = (entry: unknown): unknown => (Array.isArray(entry) ? entry[1] : undefined)

function readList(reader: Reader, list: Node, items: unknown[]): unknown[] {
  const inherited = new Map(inheritedRows(list, items).map((row, index) => [row, index]))
  const rows: Node[] = []
  let hasNewRows = false
  for (const row of list.children?.values() ?? []) {
    const index = inherited.size ? inherited.get(row) : undefined
    const { moved, value, imported } = row
    const position =
      moved ?? imported?.moved ?? positionIn(value) ?? positionIn(imported?.value) ?? index
    if (row.segment[0] !== '#') continue
    const wasAbsent = row.cache === undefined
    if (read(reader, row, index === undefined ? undefined : items[index]) === undefined) continue
    hasNewRows ||= wasAbsent
    // A row whose place is damaged is kept all the same.
    row.position = Number.isFinite(position) ? (position as number) : 0
    rows.push(row)
  }
  rows.sort((one, other) => one.position - other.position || (one.segment < other.segment ? -1 : 1))
  const values = rows.map(row => row.cache)
  list.rows = { nodes: rows, values: [...values] }
  if (hasNewRows) noteRepeatedId(reader, values)
  return values
}

function noteRepeatedId(reader: Reader, rows: unknown[]): void {
  const ids = rows.map(idOf).filter(id => id !== undefined)
  if (new Set(ids).size === ids.length) return
  reader.report('two rows have the same id, and both were kept. Make ids with crypto.randomUUID()')
}
