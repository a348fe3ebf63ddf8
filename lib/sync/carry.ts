// Carries in what the app saved under a `LocalStorageKey`. The old text stays.

import { isPlainObject, type PlainObject } from '../core/objects.js'
import { fromText } from '../storage/format.js'
import { objectShape } from '../storage/shape.js'
import { withStorage } from './device/notes.js'
import { importData, runMigration } from './model/migrate.js'
import type { Model } from './model/model.js'
import type { App, Report } from './types.js'

/** It throws if `migrate` fails. */
export function carryIn(model: Model, { options, defaults }: App, report: Report): void {
  const { name, from, keys, migrate } = options
  // With several names, the old data belongs to the first that opens, and to no later user.
  const mark = typeof name === 'function' && `${from}.carried`
  if (!from || (mark && withStorage(storage => storage.getItem(mark)))) return
  const data = readOldData(from, defaults, report)
  if (!data) return
  importData(model, keys, migrate ? runMigration({ ...defaults, ...data }, migrate) : data)
  if (mark) withStorage(storage => storage.setItem(mark, 'true'))
}

function readOldData(key: string, defaults: PlainObject, report: Report): PlainObject | undefined {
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
