// What a value in a hole means.

import { unwrap } from '../store/markers.js'
import { isObject } from '../store/objects.js'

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

export function isList(value: unknown): value is Iterable<unknown> {
  return isObject(value) && Symbol.iterator in value && !(value instanceof Node)
}

const drained = new WeakMap<object, unknown[]>()

/** A list's items. An iterator gives them once only, and a `memo` result may be drawn again. */
export function itemsOf(list: Iterable<unknown>): unknown[] {
  if (Array.isArray(list)) return list
  const items = drained.get(list) ?? [...list]
  if ('next' in list) drained.set(list, items)
  return items
}
