import type { PlainObject } from '../core/objects.js'

/**
 * Runs work, and gives its result and the keys of the state that it read. It may read them through its
 * argument or through any other name for the same object, so each value is a getter meanwhile.
 */
export function watchReads<Result>(
  state: PlainObject,
  work: (state: PlainObject) => Result,
): [Result, PropertyKey[]] {
  const read = new Set<PropertyKey>()
  const watched = Object.entries(Object.getOwnPropertyDescriptors(state)).filter(
    ([, property]) => property.writable && property.configurable,
  )
  for (const [key, property] of watched) {
    Object.defineProperty(state, key, {
      get: () => read.add(key) && property.value,
      set(value) {
        property.value = value
      },
    })
  }
  try {
    return [
      work(new Proxy(state, { get: (_state, key) => read.add(key) && state[key] })),
      [...read],
    ]
  } finally {
    for (const [key, property] of watched)
      if (key in state) Object.defineProperty(state, key, property)
  }
}
