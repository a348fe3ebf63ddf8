// Data in an older shape: from an older version of the app, or from its `LocalStorageKey`.

import { isEqual } from '../../core/equal.js'
import { isPlainObject, type PlainObject } from '../../core/objects.js'
import { encode } from '../../storage/json.js'
import type { Model } from './model.js'
import { expectShareable, parse } from './values.js'

export type Migrate = (data: PlainObject) => unknown

/** `migrate` may mutate what it is given. */
const copyOf = (data: unknown): PlainObject => parse(encode(data) as string) as PlainObject

/** It throws if `migrate` cannot be trusted with data that is partly new already. */
export function runMigration(data: PlainObject, migrate: Migrate): PlainObject {
  const migrated = migrate(copyOf(data))
  if (!isPlainObject(migrated)) throw new TypeError('it returned no data')
  for (const [key, value] of Object.entries(migrated)) expectShareable(key, value)
  const result = copyOf(migrated)
  if (isEqual(copyOf(migrate(copyOf(result)) ?? null), result)) return result
  throw new Error('a second run changes its result. It must leave new data as it is')
}

export function migrateModel(model: Model, keys: readonly string[], migrate: Migrate): void {
  if (!model.versions.unmigrated().length) return
  const stored = [...new Set([...keys, ...model.storedKeys])].map(key => [key, model.read(key)])
  const data = Object.fromEntries(stored.filter(([, value]) => value !== undefined))
  const migrated = runMigration(data, migrate)
  model.transact(() => {
    model.versions.sign()
    model.versions.markMigrated()
    for (const [key] of stored as [string][]) {
      // A key that is no longer shared goes only if the migration has dropped it.
      const isShared = keys.includes(key)
      if (isShared === key in migrated) model.write(key, migrated[key], true)
    }
  }, true)
}

export function importData(model: Model, keys: readonly string[], data: PlainObject): void {
  model.transact(() => {
    for (const key of keys) if (Object.hasOwn(data, key)) model.write(key, data[key], true)
  }, true)
}
