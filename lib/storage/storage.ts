// The plugin that keeps an app's state in step with its stored record, and so with other tabs.

import { listen } from '../core/listen.js'
import { report } from '../core/report.js'
import type { Update } from '../core/types.js'
import { withNestedDefaults } from './data.js'
import { keepUnknownKeys } from './keys.js'
import { type Found, openRecord } from './record.js'
import { restore } from './restore.js'
import { shapeOf } from './shape.js'

export function storage(Update: Update<unknown>): (() => void) | undefined {
  const key = Update.Setting('LocalStorageKey')
  if (!key) return
  const shape = shapeOf(Update)
  const record = openRecord(key, shape, Update)
  const unknownKeys = keepUnknownKeys(Update)
  const followsTabs = Update.Setting('LocalStorageSync') !== false
  const giveUp = (error: unknown): void => record.protect('the app failed on the saved data', error)
  let isFollowing = false

  /** Takes in what another tab has saved since this one last looked. */
  function catchUp(): void {
    // A tab that does not follow still looks, so as not to overwrite what it could not read.
    const { data } = (!isFollowing && read()) || {}
    if (data === undefined || !followsTabs) return
    isFollowing = true
    takeIn([...new Set([data, withNestedDefaults(data, Update.Defaults)])])
    isFollowing = false
  }

  function takeIn([data, ...fallbacks]: unknown[]): void {
    const before = Update.State
    try {
      Update.Replace(shape.combine(before, data), { source: 'storage' })
    } catch (error) {
      if (Update.State !== before) report(Update, error)
      else if (fallbacks.length) takeIn(fallbacks)
      else giveUp(error)
    }
  }

  function read(): Found | undefined {
    const found = record.readNew()
    if (found) unknownKeys.note(found.data)
    return found
  }

  function save(state: unknown): void {
    // Saving what came from another tab would bounce it back.
    if (!isFollowing) record.write(unknownKeys.addTo(shape.toData(state)))
  }

  const { data, isMigrated } = read() ?? {}
  if (data !== undefined) restore(Update, shape, data, giveUp)
  Update.Hook({
    started: state => isMigrated && save(state),
    updating: catchUp,
    changed: (state, changes) => changes.some(({ source }) => source !== 'storage') && save(state),
  })

  // A page in the back/forward cache hears no storage events.
  return listen([globalThis], ['storage', 'pageshow'], event => {
    if (event.type === 'pageshow' || (event as StorageEvent).key === key) catchUp()
  })
}
