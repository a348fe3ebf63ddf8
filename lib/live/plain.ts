// Keeps live references out of the state.

import { unwrap } from '../store/markers.js'
import { copyOf, entriesOf, isCollection, isContainer } from './containers.js'

/** The state's own function behind each action. */
export const methodOf = new WeakMap<object, unknown>()

/** The value with every live reference in it replaced by its object. Only those paths are copied. */
export function toPlain(value: unknown, seen = new Map<unknown, unknown>()): unknown {
  const target = methodOf.get(value as object) ?? unwrap(value)
  if (target !== value || !isContainer(value)) return target
  if (seen.has(value)) return seen.get(value)
  seen.set(value, value)

  const entries = entriesOf(value)
  const plain = entries.map(entry => entry.map(part => toPlain(part, seen)) as [unknown, unknown])
  const changed = plain.filter((entry, index) =>
    entry.some((part, side) => !Object.is(part, entries[index]?.[side])),
  )
  if (!changed.length) return value

  const copy = isCollection(value)
    ? value instanceof Map
      ? new Map(plain)
      : new Set(plain.map(([item]) => item))
    : Object.assign(copyOf(value), Object.fromEntries(changed))
  seen.set(value, copy)
  return copy
}
