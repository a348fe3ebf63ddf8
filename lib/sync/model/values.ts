// Values as the model sees them: containers, which merge part by part, and leaves, which do not.

import { entriesOf, isContainer, itemAt } from '../../core/containers.js'
import { hasTag, isKind, isObject, isPlainObject } from '../../core/objects.js'
import { decode, encode } from '../../storage/json.js'

/** Each kind of container is known by the character that starts its parts' segments in a path. */
export type Kind = '.' | '#' | ':' | '+'

/** How deeply the app's own data may be nested. */
const DEEPEST = 100
/** The same for a path or a text from elsewhere, in which a `Map` takes three levels. */
export const DEEPEST_READ = 500

export const EMPTY: Record<Kind, string> = {
  '.': '{}',
  '#': '[]',
  ':': '{"$Map":[]}',
  '+': '{"$Set":[]}',
}

export function kindOf(value: unknown): Kind | undefined {
  if (Array.isArray(value)) return '#'
  if (isPlainObject(value)) return typeof value.toJSON === 'function' ? undefined : '.'
  if (!isObject(value)) return undefined
  if (isKind(value, Map)) return ':'
  return isKind(value, Set) ? '+' : undefined
}

/** The parts of an object, a `Map` or a `Set`, by name. Code and `undefined` are no data. */
export function partsOf(container: unknown): Map<string, unknown> {
  const kind = kindOf(container)
  const parts = new Map<string, unknown>()
  for (const [key, item] of entriesOf(container as never)) {
    if (kind !== '.') parts.set(encode(key) ?? 'null', kind === '+' || (isData(item) ? item : null))
    else if (isData(item) && key !== '__proto__') parts.set(key as string, item)
  }
  return parts
}

export function fromParts(kind: Kind, parts: Map<string, unknown>): unknown {
  if (kind === '.') return Object.fromEntries(parts)
  if (kind === '+') return new Set([...parts.keys()].map(parse))
  return new Map([...parts].map(([name, item]) => [parse(name), item]))
}

export const isData = (value: unknown): boolean =>
  value !== undefined && typeof value !== 'function' && typeof value !== 'symbol'

/** Reads text that another device may have written. It throws if that is damaged. */
export function parse(text: string): unknown {
  const plain: unknown = JSON.parse(text)
  if (text.length > DEEPEST_READ * 2) expectShallow(plain, 0)
  // Most text has no tag, and nothing that could spell `__proto__`.
  if (!/"\$|\\u|__proto__/.test(text)) return plain
  return decode(JSON.stringify(plain, (key, value) => (key === '__proto__' ? undefined : value)))
}

function expectShallow(value: unknown, depth: number): void {
  if (!isObject(value)) return
  if (depth > DEEPEST_READ) throw new RangeError('it is nested too deeply')
  for (const part of Object.values(value)) expectShallow(part, depth + 1)
}

export function idOf(row: unknown): string | number | undefined {
  const id = isObject(row) ? (row as { id?: unknown }).id : undefined
  return typeof id === 'string' || typeof id === 'number' ? id : undefined
}

/** 52 bits, from two rounds of multiplying and mixing. It is part of the stored format. */
export function hash(text: string): number {
  let [high, low] = [0x811c9dc5, 0x1b873593]
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    high = Math.imul(high ^ code, 0x01000193)
    low = Math.imul(low ^ code, 0x5bd1e995)
    high ^= high >>> 13
    low ^= low >>> 15
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0)
}

/** Throws if another device could not be given this value. What `known` holds has passed before. */
export function expectShareable(key: string, value: unknown, known?: unknown): void {
  const open = new Set<unknown>()

  function refuse(what: string): never {
    throw new TypeError(
      `sync cannot share "${key}", because it holds ${what}. Keep plain data there, such as a data URL for a file.`,
    )
  }

  function check(part: unknown, before: unknown): void {
    if (typeof part === 'bigint') refuse('a BigInt')
    if (!isObject(part) || part === before || 'toJSON' in part) return
    if (!isContainer(part) && !hasTag(part, 'Object')) refuse(`a ${part.constructor?.name}`)
    if (open.has(part)) refuse('a circular reference')
    if (open.size >= DEEPEST) refuse(`data that is nested more than ${DEEPEST} deep`)
    open.add(part)
    if (Array.isArray(part)) checkRows(part, Array.isArray(before) ? before : [])
    else {
      for (const [name, item] of entriesOf(part as never)) {
        check(name, undefined)
        check(item, isContainer(before) ? itemAt(before, name) : undefined)
      }
    }
    open.delete(part)
  }

  function checkRows(rows: unknown[], before: unknown[]): void {
    const shift = before.length - rows.length
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index]
      if (row !== before[index] && row !== before[index + shift]) check(row, before[index])
    }
  }

  check(value, known)
}
