// What a value in a hole means.

import { unwrap } from '../core/markers.js'
import { isObject, isPlainObject } from '../core/objects.js'

/** A value as part of a longer text, where "nothing" adds nothing. */
export function toText(value: unknown): string {
  return value == null || value === false ? '' : String(value)
}

/** A child hole's value as text. `true` shows nothing, like `false`. */
export function toChildText(value: unknown): string {
  return value === true ? '' : toText(value)
}

/** A function in a child hole stands for its result. */
export function resolve(value: unknown): unknown {
  return typeof value === 'function' ? resolve(unwrap(value())) : value
}

/** Not by its class, since it may come from another window. */
export function isNode(value: unknown): value is Node {
  return isObject(value) && 'cloneNode' in value && !isPlainObject(value)
}

export function isList(value: unknown): value is Iterable<unknown> {
  return isObject(value) && Symbol.iterator in value && !isNode(value)
}

const drained = new WeakMap<object, unknown[]>()

/** A list's items, or any other value as a list of one. */
export function itemsOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value
  if (!isList(value)) return [value]
  const items = drained.get(value) ?? [...value]
  // An iterator gives its items once only, and a `memo` result may be drawn again.
  if ('next' in value) drained.set(value, items)
  return items
}
