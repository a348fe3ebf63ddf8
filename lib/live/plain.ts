// Keeps live references out of the state.

import { type Container, entriesOf, isContainer } from '../core/containers.js'
import { unwrap } from '../core/markers.js'
import { merge } from '../core/objects.js'

/** The state's own function behind each action. */
export const methodOf = new WeakMap<object, unknown>()

/** The value with every live reference in it replaced by its object. Only those paths are copied. */
export function toPlain(value: unknown, seen = new Map<unknown, unknown>()): unknown {
  const target = methodOf.get(value as object) ?? unwrap(value)
  if (target !== value || !isContainer(value)) return target
  if (seen.has(value)) return seen.get(value)
  seen.set(value, value)

  let hasReference = false
  const entries = entriesOf(value).map(([key, item]): [unknown, unknown] => {
    const [plainKey, plainItem] = [toPlain(key, seen), toPlain(item, seen)]
    if (!Object.is(plainKey, key) || !Object.is(plainItem, item)) hasReference = true
    return [plainKey, plainItem]
  })
  const plain = hasReference ? withEntries(value, entries) : value
  seen.set(value, plain)
  return plain
}

function withEntries(container: Container, entries: [unknown, unknown][]): Container {
  if (container instanceof Map) return new Map(entries)
  if (container instanceof Set) return new Set(entries.map(([item]) => item))
  const items = Object.fromEntries(entries)
  return Array.isArray(container) ? Object.assign([...container], items) : merge(container, items)
}
