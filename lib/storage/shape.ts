// What is saved of a state, and how it goes back in. That differs for an object and a single value.

import { isPlainObject, type PlainObject } from '../core/objects.js'
import { dataOf, type KeyTest, withCode, withData } from './data.js'

export interface Shape {
  toData(state: unknown): unknown
  /** The state, with this data in place of its own. */
  combine(state: unknown, data: unknown): unknown
  fits(data: unknown): boolean
  /** The data as an object, which a version can stand in. */
  toBody(data: unknown): object
  /** Whether a stored object with the one key `State` is a wrapper, and not the data. */
  isWrapped(isOtherVersion: boolean): boolean
}

export function objectShape(defaults: object, isSaved: KeyTest = () => true): Shape {
  return {
    toData: (state: PlainObject) => dataOf(state, isSaved),
    combine: (state: PlainObject, data: PlainObject) => withData(state, defaults, data, isSaved),
    fits: isPlainObject,
    toBody: (data: object) => data,
    // The state may have a `State` key of its own, or have been a list in an older version.
    isWrapped: isOtherVersion => isOtherVersion && !('State' in defaults),
  }
}

export const valueShape: Shape = {
  toData: state => state,
  combine: (state, data) => withCode(data, state),
  fits: data => data !== undefined,
  toBody: data => ({ State: data }),
  isWrapped: () => true,
}
