// Carries in what the app saved under a `LocalStorageKey`. The old text stays.

import { isPlainObject, type PlainObject } from '../core/objects.js'
import { fromText } from '../storage/format.js'
import { objectShape } from '../storage/shape.js'
import type { Report } from './types.js'

export function readOldData(
  key: string,
  defaults: PlainObject,
  report: Report,
): PlainObject | undefined {
  try {
    const text = localStorage.getItem(key)
    if (text === null) return
    const { data } = fromText(
      text,
      0,
      objectShape(defaults, () => true),
    )
    if (isPlainObject(data)) return data
    throw new TypeError('it is not an object')
  } catch (cause) {
    report(`the data in "${key}" could not be carried in`, cause)
  }
}
