import { entriesOf, itemAt } from '../core/containers.js'
import { isEqual } from '../core/equal.js'
import { isPlainObject, merge, pick } from '../core/objects.js'

type Overlay = (value: unknown) => unknown

/**
 * The difference between two values, as a function that makes it to any other: to plain objects key
 * by key, and to anything else whole.
 */
export function overlayOf(before: unknown, after: unknown): Overlay {
  if (isEqual(before, after)) return value => value
  if (!isPlainObject(before) || !isPlainObject(after)) return () => after
  const isKept = (key: PropertyKey): boolean => key in after || !(key in before)
  const parts = (entriesOf(after) as [string, unknown][])
    .filter(([key, item]) => !(key in before && isEqual(itemAt(before, key), item)))
    .map(([key, item]) => [key, overlayOf(itemAt(before, key), item)] as const)

  return value => {
    if (!isPlainObject(value)) return after
    const changed = parts.map(([key, overlay]) => [key, overlay(itemAt(value, key))])
    return merge(pick(value, isKept), Object.fromEntries(changed))
  }
}
