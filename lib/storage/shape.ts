// What is saved of a state, and how it goes back in. That differs for an object and a single value.

import { isPlainObject, type PlainObject } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { dataOf, type KeyTest, withCode, withData } from './data.js'
import { savedKeys } from './keys.js'

export interface Shape {
  toData(state: unknown): unknown
  /** The state, with this data in place of its own. */
  combine(state: unknown, data: unknown): unknown
  fits(data: unknown): boolean
  /** Whether data that is stored beside a version stands under the key `State`. */
  isWrapped(isOtherVersion?: boolean): boolean
}

/** The shape that an app's first state and settings give. */
export function shapeOf(Update: Update<unknown>): Shape {
  const { Defaults } = Update
  if (!isPlainObject(Defaults)) return valueShape
  return objectShape(Defaults, savedKeys(Update))
}

export function objectShape(defaults: object, isSaved: KeyTest): Shape {
  return {
    toData: (state: PlainObject) => dataOf(state, isSaved),
    combine: (state: PlainObject, data: PlainObject) => withData(state, defaults, data, isSaved),
    fits: isPlainObject,
    // The state may have a `State` key of its own, or have been a list in an older version.
    isWrapped: isOtherVersion => !!isOtherVersion && !('State' in defaults),
  }
}

export const valueShape: Shape = {
  toData: state => state,
  combine: (state, data) => withCode(data, state),
  fits: data => data !== undefined,
  isWrapped: () => true,
}
