// Plain objects, arrays, maps and sets, handled alike. The key of an item in a set is the item.

import { isGetter, isKind, isPlainObject, merge, type PlainObject, pick } from './objects.js'

export type Container = PlainObject | unknown[] | Map<unknown, unknown> | Set<unknown>

export function isCollection(value: unknown): value is Map<unknown, unknown> | Set<unknown> {
  return isKind(value, Map) || isKind(value, Set)
}

export function isContainer(value: unknown): value is Container {
  return Array.isArray(value) || isPlainObject(value) || isCollection(value)
}

/** What a container holds. Getters hold nothing, and are not run. */
export function entriesOf(container: Container): [unknown, unknown][] {
  if (isCollection(container)) return [...container.entries()]
  return Object.keys(container).map(key => [key, itemAt(container, key)])
}

export function itemAt(container: Container, key: unknown): unknown {
  if (isKind(container, Map)) return container.get(key)
  if (isKind(container, Set)) return container.has(key) ? key : undefined
  return Object.getOwnPropertyDescriptor(container, key as string)?.value
}

export function copyOf<Kind extends Container>(container: Kind): Kind {
  if (isKind(container, Map)) return new Map(container) as Kind
  if (isKind(container, Set)) return new Set(container) as Kind
  return (Array.isArray(container) ? container.slice() : pick(container, () => true)) as Kind
}

export function withItem(container: Container, key: unknown, value: unknown): Container {
  if (isKind(container, Map)) return copyOf(container).set(key, value)
  if (isKind(container, Set)) {
    return new Set([...container].map(item => (item === key ? value : item)))
  }
  if (key === '__proto__' || isGetter(container, key as string)) {
    throw new TypeError(`"${key}" cannot be assigned. Change the data that it comes from.`)
  }
  const patch = { [key as string]: value }
  return Array.isArray(container)
    ? Object.assign(copyOf(container), patch)
    : merge(container, patch)
}

/** The keys that lead from `container` to `wanted`, by the shortest way. */
export function findPath(container: Container, wanted: unknown): unknown[] | undefined {
  // A Map visits what is added while it is being walked, and each container only once.
  const paths = new Map<Container, unknown[]>([[container, []]])
  for (const [parent, path] of paths) {
    for (const [key, item] of entriesOf(parent)) {
      if (item === wanted) return [...path, key]
      if (isContainer(item) && !paths.has(item)) paths.set(item, [...path, key])
    }
  }
}
