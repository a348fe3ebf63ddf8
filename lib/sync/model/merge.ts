// Merging plain values, for the moments when the state is behind the model.

import { isGetter, merge, type PlainObject, pick } from '../../core/objects.js'
import { findStayers, NEW } from '../../core/order.js'
import { encode } from '../../storage/json.js'
import { pair } from './pair.js'
import { mergeText } from './text.js'
import { fromParts, isData, kindOf, partsOf } from './values.js'

/**
 * `theirs`, with the change that led from `base` to `mine`. It removes nothing that `base` lacked.
 * `name` is the property that the three stand under, and `text` lists those that merge as text.
 */
export function mergeChange(
  [base, mine, theirs]: unknown[],
  name: string,
  text: readonly string[],
): unknown {
  if (Object.is(base, mine)) return theirs
  if (Object.is(base, theirs)) return mine
  const kind = kindOf(mine)
  if (!kind || kind !== kindOf(theirs)) {
    if (encode(base) === encode(mine)) return theirs
    const isText = text.includes(name) && [base, mine, theirs].every(one => typeof one === 'string')
    return isText ? mergeText(base as string, mine as string, theirs as string) : mine
  }
  const hasBase = kindOf(base) === kind
  if (kind === '#') return mergeLists([hasBase ? base : [], mine, theirs] as unknown[][], text)
  const [before, after, merged] = [
    hasBase ? partsOf(base) : new Map(),
    partsOf(mine),
    partsOf(theirs),
  ]
  for (const key of before.keys()) if (!after.has(key)) merged.delete(key)
  for (const [key, value] of after) {
    const wasRemoved = before.has(key) && !merged.has(key)
    if (!wasRemoved)
      merged.set(key, mergeChange([before.get(key), value, merged.get(key)], key, text))
  }
  return fromParts(kind, merged)
}

function mergeLists(
  [base = [], mine = [], theirs = []]: unknown[][],
  text: readonly string[],
): unknown[] {
  const origins = pair(base, mine)
  const stays = findStayers(origins)
  const theirOrigins = pair(base, theirs)
  const inTheirs = new Map([...theirOrigins].map((origin, index) => [origin, index]))
  /** What takes the place of each of their rows. Those that `base` had come back only if `mine` has them. */
  const slots = theirs.map((row, index) => (theirOrigins[index] === NEW ? [row] : []))
  let waiting: unknown[] = []
  mine.forEach((row, index) => {
    const origin = origins[index] as number
    const at = inTheirs.get(origin)
    if (origin === NEW) waiting.push(row)
    else if (at !== undefined) {
      waiting.push(mergeChange([base[origin], row, theirs[at]], '', text))
      if (!stays[index]) return
      slots[at] = waiting
      waiting = []
    }
  })
  return [...slots.flat(), ...waiting]
}

/**
 * `fresh`, using the parts of `shown` that are equal to its own, and with the functions and getters
 * that `shown` has. So `memo` and subscribers see a change only where there is one.
 */
export function reuse(fresh: unknown, shown: unknown): unknown {
  if (Object.is(fresh, shown)) return shown
  const kind = kindOf(fresh)
  if (kind !== kindOf(shown) || !kind || kind === '+') {
    return shown !== undefined && encode(fresh) === encode(shown) ? shown : fresh
  }
  if (kind === '#') {
    const [rows, old] = [fresh, shown] as [unknown[], unknown[]]
    const origins = pair(old, rows)
    const reused = rows.map((row, index) => {
      const before = old[origins[index] as number]
      return row === null && typeof before === 'function' ? before : reuse(row, before)
    })
    return reused.length === old.length && reused.every((row, index) => row === old[index])
      ? old
      : reused
  }
  const [parts, old] = [partsOf(fresh), partsOf(shown)]
  for (const [key, value] of parts) parts.set(key, reuse(value, old.get(key)))
  if (parts.size === old.size && [...parts].every(([key, value]) => Object.is(value, old.get(key))))
    return shown
  const reused = fromParts(kind, parts)
  if (kind === ':') return reused
  const record = shown as PlainObject
  const isCode = (key: PropertyKey): boolean =>
    isGetter(record, key) || (record[key] !== undefined && !isData(record[key]))
  return merge(reused as object, pick(record, isCode))
}
