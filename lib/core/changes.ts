// What a change does to the state. The first state decides: a plain object takes patches, and
// anything else is replaced whole.

import { withAdvice } from './advice.js'
import { haveSameValues, isGetter, isPlainObject, merge, pick } from './objects.js'

/** The value of a change: the change itself, or what it returns if it is a transformer. */
export function evaluate(change: unknown, state: unknown): unknown {
  const value = typeof change === 'function' ? change(state) : change
  if (typeof value === 'function') {
    throw new TypeError(
      withAdvice('A transformer returned a function.', 'Call it first: Update(increaseBy(1)).'),
    )
  }
  return value
}

export interface Rules {
  patch(state: unknown, value: unknown): unknown
  replace(state: unknown, value: unknown): unknown
  isSame(state: unknown, other: unknown): boolean
}

export const objectRules: Rules = {
  patch: (state: object, value) =>
    value == null || value === false ? state : merge(state, expectObject(value)),

  replace(state: object, value) {
    const next = expectObject(value)
    // A copy of the old state has the getters' keys, but only their last values.
    const wasGetter = (key: PropertyKey): boolean =>
      isGetter(state, key) && Object.hasOwn(next, key) && !isGetter(next, key)
    return Reflect.ownKeys(state).some(wasGetter) ? merge(next, pick(state, wasGetter)) : next
  },

  isSame: (state: object, other: object) => state === other || haveSameValues(state, other),
}

const replaceValue = (state: unknown, value: unknown): unknown =>
  value === undefined ? state : value

export const valueRules: Rules = { patch: replaceValue, replace: replaceValue, isSame: Object.is }

function expectObject(value: unknown): object {
  if (isPlainObject(value)) return value
  throw new TypeError(
    withAdvice(
      `Update expected a plain object, not ${value?.constructor?.name ?? value}.`,
      'Give it one such as { count: 1 }, or a function that returns one.',
    ),
  )
}
