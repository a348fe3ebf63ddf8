import { isObject, isPlainObject, type PlainObject } from '../core/objects.js'

/**
 * A flat copy of a value's content. Two values with the same content give the same list, and a later
 * change to the value does not reach it.
 */
export function fingerprint(value: unknown, ancestors: unknown[] = []): unknown[] {
  if (!isObject(value)) return [value]
  if (ancestors.includes(value)) return [ancestors.indexOf(value)]
  const parts = partsOf(value)
  if (!parts) return [value]
  const inside = [...ancestors, value]
  return [Array.isArray(value), parts.length, ...parts.flatMap(part => fingerprint(part, inside))]
}

function partsOf(value: object): unknown[] | undefined {
  if (isPlainObject(value)) {
    return Object.keys(value)
      .sort()
      .map(key => [key, value[key]])
  }
  // A Date or a URL.
  if ('toJSON' in value) return [(value as Date).toJSON()]
  // A list, a Map, a Set or URLSearchParams.
  if ((value as PlainObject).forEach && Symbol.iterator in value) return [...(value as unknown[])]
}
