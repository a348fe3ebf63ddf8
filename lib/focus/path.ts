// Reading and writing one place in the state. A write copies the path and shares the rest.

import { isGetter, isPlainObject, merge, type PlainObject, pick } from '../core/objects.js'

/** A key, or a test that finds an item in an array. */
export type Step = string | ((item: unknown) => unknown)

/** Written in place of a value to delete it. */
export const REMOVE: unique symbol = Symbol()

const INDEX = /^(0|[1-9]\d*)$/

function keyOf(parent: unknown, step: Step): string | undefined {
  if (typeof step === 'string') return step
  const index = Array.isArray(parent) ? parent.findIndex(step) : -1
  return index < 0 ? undefined : String(index)
}

/** Only own keys are read, so no path leads to a prototype. */
function child(parent: unknown, key: string | undefined): unknown {
  const isOwn = parent != null && key !== undefined && Object.hasOwn(parent, key)
  return isOwn ? (parent as PlainObject)[key] : undefined
}

export function read(state: unknown, path: Step[]): unknown {
  return path.reduce((parent, step) => child(parent, keyOf(parent, step)), state)
}

/** `parent` with the value at `path` transformed. A result of `undefined` changes nothing. */
export function write(
  parent: unknown,
  path: Step[],
  transform: (old: unknown) => unknown,
): unknown {
  const [step, ...rest] = path
  if (step === undefined) return transform(parent)
  const key = keyOf(parent, step)
  if (key === undefined) return
  expectWritable(parent, key)

  const old = child(parent, key)
  const value = write(old, rest, transform)
  if (value === undefined || Object.is(value, old)) return
  if (value === REMOVE) return without(parent, key)
  // A missing parent becomes an array only if this would be its first item.
  const container = parent ?? (key === '0' ? [] : {})
  return Array.isArray(container)
    ? Object.assign([...container], { [key]: value })
    : merge(container, { [key]: value })
}

function without(parent: unknown, key: string): unknown {
  if (parent == null || !Object.hasOwn(parent, key)) return
  return Array.isArray(parent)
    ? parent.filter((_item, index) => index !== Number(key))
    : pick(parent, other => other !== key)
}

/** Catches ordinary JavaScript, such as `users.map(f)`, that would otherwise count as a write. */
function expectWritable(parent: unknown, key: string): void {
  const isWritable = Array.isArray(parent)
    ? INDEX.test(key)
    : parent == null || (isPlainObject(parent) && !isGetter(parent, key))
  // `user.hasOwnProperty('name')` is a question, not a write.
  if (isWritable && key !== '__proto__' && key !== 'hasOwnProperty') return
  throw new TypeError(
    `A cursor cannot write "${key}" here. Use .Map, .Find or .Delete, or read the value first: cursor().${key}`,
  )
}
