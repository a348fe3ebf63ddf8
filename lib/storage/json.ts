// JSON that keeps Date, Map and Set, as {"$Date": text}, {"$Map": pairs} and {"$Set": items}.
// A user's key that looks like one of these tags is stored with one more `$`.

import { isGetter, isObject, isPlainObject, type PlainObject } from '../store/objects.js'

const TAG = /^\$+(Date|Map|Set)$/

const looksLikeTag = (key: string): boolean => key[0] === '$' && TAG.test(key)

/**
 * The value, ready for `JSON.stringify`. Only the parts that need a change are copied, because a
 * replacer function would make every save several times slower.
 */
export function encode(value: unknown, ancestors: unknown[] = []): unknown {
  if (!isObject(value)) return value
  if (ancestors.includes(value)) throw new TypeError('the data has a circular reference')
  ancestors.push(value)
  const encoded = encodeObject(value, ancestors)
  ancestors.pop()
  return encoded
}

function encodeObject(value: object, ancestors: unknown[]): unknown {
  if (Array.isArray(value)) {
    return value.some(isObject) ? value.map(item => encode(item, ancestors)) : value
  }
  if (value instanceof Date) return { $Date: value }
  if (value instanceof Map) return { $Map: encode([...value], ancestors) }
  if (value instanceof Set) return { $Set: encode([...value], ancestors) }
  const record = value as PlainObject
  return typeof record.toJSON === 'function'
    ? encode(record.toJSON(), ancestors)
    : encodeRecord(record, ancestors)
}

function encodeRecord(record: PlainObject, ancestors: unknown[]): object {
  let changes: Map<string, unknown> | undefined
  const mayDerive = hasGetters(record)
  for (const key in record) {
    const isDerived = mayDerive && isGetter(record, key)
    const item = isDerived ? undefined : record[key]
    const encoded = encode(item, ancestors)
    if (isDerived || encoded !== item || looksLikeTag(key)) {
      changes ??= new Map()
      changes.set(key, encoded)
    }
  }
  if (!changes) return record
  return Object.fromEntries(
    Object.keys(record).map(key => [
      looksLikeTag(key) ? `$${key}` : key,
      changes.has(key) ? changes.get(key) : record[key],
    ]),
  )
}

/** Looking for getters would be the slowest part of a save, so an object is cleared only once. */
const withoutGetters = new WeakSet<object>()

function hasGetters(record: object): boolean {
  if (withoutGetters.has(record)) return false
  const found = Object.keys(record).some(key => isGetter(record, key))
  if (!found) withoutGetters.add(record)
  return found
}

/** Parses what `encode` and `JSON.stringify` wrote. Throws on damaged text. */
export function decode(text: string): unknown {
  return JSON.parse(text, (_key, value: unknown) => {
    if (!isPlainObject(value) || !Object.keys(value).some(looksLikeTag)) return value
    const entries = Object.entries(value)
    const [tag, content] = entries.length === 1 ? (entries[0] as [string, unknown]) : []
    if (tag === '$Map' && Array.isArray(content)) return new Map(content)
    if (tag === '$Set' && Array.isArray(content)) return new Set(content)
    if (tag === '$Date') {
      // An invalid Date is stored as null. Other text that is no date was not written here.
      const date = new Date(String(content))
      if (date.toJSON() === content) return date
    }
    return Object.fromEntries(
      entries.map(([key, item]) => [
        key[1] === '$' && looksLikeTag(key) ? key.slice(1) : key,
        item,
      ]),
    )
  })
}
