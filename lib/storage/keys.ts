// Which top-level keys an app saves, and which stored ones are not its to delete.

import type { Changed } from '../core/contract.js'
import { isPlainObject, type PlainObject } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { dataOf, type KeyTest } from './data.js'

function namesIn(listed: string | readonly string[] = []): PropertyKey[] {
  return typeof listed === 'string' ? listed.split(',').map(name => name.trim()) : [...listed]
}

const blackListOf = (Update: Update<unknown>): PropertyKey[] =>
  namesIn(Update.Setting('LocalStorageBlackList') ?? undefined)

export function savedKeys(Update: Update<unknown>): KeyTest {
  const blackList = blackListOf(Update)
  const listed = Update.Setting('LocalStorageOnly')
  const only = listed && namesIn(listed)
  return key => !blackList.includes(key) && (!only || only.includes(key))
}

export interface UnknownKeys {
  /** Call with whatever is read from storage. */
  note(stored: unknown): void
  addTo(data: unknown): unknown
}

/**
 * Keeps the stored keys that the app has never heard of, such as those of a newer release in another
 * tab. A key that has been in the state is the app's own, so the app can delete it.
 */
export function keepUnknownKeys(Update: Update<unknown>): UnknownKeys {
  const blackList = blackListOf(Update)
  let unknown: PlainObject | undefined

  function dropKeysOf(state: unknown): void {
    if (!unknown) return
    unknown = dataOf(
      unknown,
      key => !Object.hasOwn(state as object, key) && !blackList.includes(key),
    )
    if (!Object.keys(unknown).length) unknown = undefined
  }

  function changed(_state: unknown, changes: Changed<unknown>[] = []): void {
    for (const { next } of changes) dropKeysOf(next)
  }

  Update.Hook({ started: changed, changed })
  return {
    note(stored) {
      unknown = isPlainObject(Update.Defaults) ? (stored as PlainObject | undefined) : undefined
      dropKeysOf(Update.Defaults)
      dropKeysOf(Update.State)
    },
    addTo: data => (unknown ? { ...(data as object), ...unknown } : data),
  }
}
