// Copying and comparing by property descriptor, because a spread would turn a getter into a stale
// value, and an assignment to `__proto__` would reach a prototype.

export type PlainObject = Record<PropertyKey, unknown>

const describe = Object.getOwnPropertyDescriptor

/** Whether the value has properties of its own to read. Functions do not count. */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/** Whether the value is an object literal, from this window or from another. */
export function isPlainObject(value: unknown): value is PlainObject {
  if (!isObject(value)) return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype)
}

/** `instanceof`, for a built-in class whose instance may come from another window. */
export function isKind<Instance>(
  value: unknown,
  Kind: { prototype: Instance; name: string },
): value is Instance {
  // Whatever is an `Object` here is from this window, which spares the slower test.
  return value instanceof Object ? value instanceof (Kind as never) : hasTag(value, Kind.name)
}

export function hasTag(value: unknown, tag: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${tag}]`
}

export function isGetter(object: object, key: PropertyKey): boolean {
  return !!describe(object, key)?.get
}

/** A copy with only the keys that pass the test. */
export function pick(source: object, test: (key: string | symbol) => unknown): PlainObject {
  return copyKeys(Object.create(Object.getPrototypeOf(source)), source, test)
}

/** Objects made by `merge` that hold only ordinary values, so that a spread copies them exactly. */
const spreadable = new WeakSet<object>()

function canSpread(object: object): boolean {
  if (spreadable.has(object)) return true
  return Reflect.ownKeys(object).every(key => {
    const property = describe(object, key) as PropertyDescriptor
    return property.enumerable && 'value' in property
  })
}

/** A copy of `base` with `patch` laid over it. Only a getter can replace a getter. */
export function merge(base: object, patch: object): PlainObject {
  if (Object.getPrototypeOf(base) === Object.prototype && canSpread(base) && canSpread(patch)) {
    const merged = { ...base, ...patch }
    spreadable.add(merged)
    return merged
  }
  const copy = pick(base, () => true)
  return copyKeys(copy, patch, key => isGetter(patch, key) || !isGetter(base, key))
}

function copyKeys(
  target: PlainObject,
  source: object,
  test: (key: string | symbol) => unknown,
): PlainObject {
  for (const key of Reflect.ownKeys(source).filter(test)) {
    const property = describe(source, key) as PropertyDescriptor
    // The copy of a frozen object is not frozen.
    property.configurable = true
    if ('value' in property) property.writable = true
    Object.defineProperty(target, key, property)
  }
  return target
}

/** Updates come in runs, as typing does, so the key that differed last time is tried first. */
let lastDifference: PropertyKey = ''

/** Whether two objects hold the same values and getters, one level deep. */
export function haveSameValues(one: object, other: object): boolean {
  function differs(key: PropertyKey): boolean {
    const [left, right] = [describe(one, key), describe(other, key)]
    return !left !== !right || !Object.is(left?.get ?? left?.value, right?.get ?? right?.value)
  }
  if (differs(lastDifference)) return false
  const keys = Reflect.ownKeys(one)
  const different = keys.find(differs)
  lastDifference = different ?? lastDifference
  return different === undefined && keys.length === Reflect.ownKeys(other).length
}

export function isSameList(one: readonly unknown[], other: readonly unknown[]): boolean {
  for (let index = 0; index < one.length; index++) {
    if (!Object.is(one[index], other[index])) return false
  }
  return one.length === other.length
}

/** Whether a patch has every key of the state, as `{ ...state, count }` does. */
export function isSpread(patch: object, state: object): boolean {
  const keys = Object.keys(state)
  return keys.length > 1 && keys.every(key => key in patch)
}
