// A state is data, which is saved, and code, which is not. This takes them apart and together.

import {
  haveSameValues,
  isGetter,
  isObject,
  isPlainObject,
  merge,
  type PlainObject,
  pick,
} from '../core/objects.js'
import { isSetting } from '../core/settings.js'

/** Whether the settings let a top-level key be saved. */
export type KeyTest = (key: PropertyKey) => boolean

function isCode(object: PlainObject, key: PropertyKey): boolean {
  return typeof key === 'symbol' || isGetter(object, key) || typeof object[key] === 'function'
}

function isData(state: PlainObject, key: PropertyKey, isSaved: KeyTest): boolean {
  return key !== '__proto__' && !isSetting(key) && isSaved(key) && !isCode(state, key)
}

/** The state without its settings, functions, getters and unsaved keys. */
export function dataOf(state: PlainObject, isSaved: KeyTest): PlainObject {
  const data: PlainObject = {}
  for (const key of Object.keys(state)) if (isData(state, key, isSaved)) data[key] = state[key]
  return data
}

/** The defaults plus the data, with everything that `dataOf` leaves out taken from `state`. */
export function withData(
  state: PlainObject,
  defaults: object,
  data: PlainObject,
  isSaved: KeyTest,
): PlainObject {
  const restored = merge(defaults, withCode(dataOf(data, isSaved), state) as object)
  const unsaved = pick(state, key => !isData(state, key, isSaved))
  return merge(restored, unsaved)
}

/** The data with the nested keys that it lacks taken from the defaults. If it lacks none, itself. */
export function withNestedDefaults(data: unknown, defaults: unknown, isNested?: boolean): unknown {
  if (!isPlainObject(data) || !isPlainObject(defaults)) return data
  let filled = data
  for (const key of Object.keys(defaults)) {
    const isStored = Object.hasOwn(data, key)
    if (isCode(defaults, key) || !(isStored || isNested)) continue
    const value = isStored ? withNestedDefaults(data[key], defaults[key], true) : defaults[key]
    if (!Object.is(value, data[key])) filled = { ...filled, [key]: value }
  }
  return filled
}

/**
 * The data with the functions and getters that `source` has in the same places. A part that turns
 * out equal to the source's is the source's own, so `memo` and subscribers see no change in it.
 */
export function withCode(data: unknown, source: unknown): unknown {
  if (!isObject(source)) return data
  let restored = data
  if (Array.isArray(source)) {
    if (Array.isArray(data)) restored = listWithCode(data, source)
  } else if (isPlainObject(data)) {
    // A DOM node or a RegExp is saved as {}, which is of less use than the original.
    if (!isPlainObject(source)) return Object.keys(data).length ? data : source
    const code = pick(source, key => isCode(source, key))
    const entries = Object.entries(data).map(([key, item]) => [
      key,
      Object.hasOwn(source, key) && !isCode(source, key) ? withCode(item, source[key]) : item,
    ])
    restored = merge(Object.fromEntries(entries), code)
  }
  return restored !== data && isSameInOrder(restored as object, source) ? source : restored
}

/** Items may have been reordered, so each is matched by its first value, such as an id or a name. */
function listWithCode(items: unknown[], source: unknown[]): unknown[] {
  const nameOf = (item: unknown): unknown =>
    isPlainObject(item) ? item[Object.keys(item).find(key => !isCode(item, key)) as string] : item
  const byName = new Map(source.map(item => [nameOf(item), item]))
  return items.map((item, index) => {
    const inPlace = source[index]
    if (item === null && typeof inPlace === 'function') return inPlace
    const name = nameOf(item)
    return withCode(item, name === nameOf(inPlace) ? inPlace : (byName.get(name) ?? inPlace))
  })
}

/** The order of keys counts, since a view may list them. */
function isSameInOrder(one: object, other: object): boolean {
  return haveSameValues(one, other) && `${Object.keys(one)}` === `${Object.keys(other)}`
}
