// JSON that keeps Date, Map and Set, as {"$Date": text}, {"$Map": pairs} and {"$Set": items}.
// A user's key that looks like one of these tags is stored with one more `$`.
//
// NaN and the infinities are {"$Number": text, "$Set": null}. Format 1 stores a user's `$Number` key
// as it is, but never a bare `$Set` beside it, so the pair cannot be anyone's data.

import { isGetter, isKind, isObject, isPlainObject, type PlainObject } from '../core/objects.js'

const TAG = /^\$+(Date|Map|Set)$/

const looksLikeTag = (key: string): boolean => TAG.test(key)

/**
 * The value as text. A replacer function would be several times slower, and `JSON.stringify` looks
 * for a cycle in a time that grows with the square of the depth.
 */
export function encode(value: unknown, ancestors = new Set<unknown>()): string | undefined {
  if (isPlainJson(value, ancestors.size)) return JSON.stringify(value)
  if (typeof value === 'number') return `{"$Number":"${value}","$Set":null}`
  if (isKind(value, Date)) return JSON.stringify({ $Date: value })
  if (ancestors.has(value)) throw new TypeError('the data is circular')
  ancestors.add(value)
  const text = encodeParts(value as PlainObject, ancestors)
  ancestors.delete(value)
  return text
}

function encodeParts(value: PlainObject, ancestors: Set<unknown>): string | undefined {
  let parts = ''
  if (Array.isArray(value)) {
    for (const item of value) parts += `${parts && ','}${encode(item, ancestors) ?? null}`
    return `[${parts}]`
  }
  if (isKind(value, Map)) return `{"$Map":${encode([...value], ancestors)}}`
  if (isKind(value, Set)) return `{"$Set":${encode([...value], ancestors)}}`
  if (typeof value.toJSON === 'function') return encode(value.toJSON(), ancestors)
  for (const key of Object.keys(value)) {
    const text = isGetter(value, key) ? undefined : encode(value[key], ancestors)
    if (text)
      parts += `${parts && ','}${JSON.stringify(looksLikeTag(key) ? `$${key}` : key)}:${text}`
  }
  return `{${parts}}`
}

/** Deeper than this, data is written part by part, which finds a circular reference. */
const MAX_DEPTH = 12

/** Whether `JSON.stringify` gets this value right as it is. Most data passes. */
function isPlainJson(value: unknown, depth: number): boolean {
  if (!isObject(value)) return typeof value !== 'number' || Number.isFinite(value)
  if (depth > MAX_DEPTH) return false
  if (Array.isArray(value)) {
    for (const item of value) if (!isPlainJson(item, depth + 1)) return false
    return true
  }
  if (!isOrdinary(value)) return false
  for (const key in value) {
    if (key[0] === '$' || !isPlainJson(value[key as never], depth + 1)) return false
  }
  return true
}

/** Looking for getters would be the slowest part of a save, so an object is cleared only once. */
const ordinary = new WeakSet<object>()

function isOrdinary(record: object): boolean {
  if (ordinary.has(record)) return true
  if ('toJSON' in record || isKind(record, Map) || isKind(record, Set)) return false
  if (Object.keys(record).some(key => isGetter(record, key))) return false
  ordinary.add(record)
  return true
}

/** Parses what `encode` wrote. Throws on damaged text. */
export function decode(text: string): unknown {
  return JSON.parse(text, (_key, value: unknown) => {
    if (!isPlainObject(value) || !Object.keys(value).some(looksLikeTag)) return value
    const tag = `${Object.keys(value)}`
    const content = value[tag]
    if (tag === '$Number,$Set' && value.$Set === null) return Number(value.$Number)
    if (tag === '$Map' && Array.isArray(content)) return new Map(content)
    if (tag === '$Set' && Array.isArray(content)) return new Set(content)
    if (tag === '$Date') {
      // An invalid Date is stored as null. Other text that is no date was not written here.
      const date = new Date(String(content))
      if (date.toJSON() === content) return date
    }
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [
        key[1] === '$' && looksLikeTag(key) ? key.slice(1) : key,
        item,
      ]),
    )
  })
}
