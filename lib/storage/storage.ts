// Keeps an app's state in step with its stored record, and so with other tabs.

import { listen } from '../core/listen.js'
import type { Moments } from '../core/moments.js'
import type { ReadSetting } from '../core/settings.js'
import type { OnlyInOptions, Update } from '../core/types.js'
import type { KeyTest } from './data.js'
import { openRecord } from './record.js'
import { objectShape, valueShape } from './shape.js'

const UNUSABLE = 'the app failed on the saved data'

type Options = OnlyInOptions<Record<string, unknown>>

export interface Storage {
  /** The state to start from. */
  restore(): unknown
  /** Drops restored data that caused `error`, then retries. Rethrows if nothing was restored. */
  giveUp(error: unknown, retry: () => void): void
  /** Call after the first render. Returns the function that stops following other tabs. */
  start(Update: Update<unknown>): () => void
  /** Takes in what another tab has saved since this one last looked. */
  catchUp(): void
  save(state: unknown): void
}

export function createStorage(
  { defaults, takesPatches, report }: Moments,
  setting: ReadSetting,
  options: Options | undefined,
): Storage | undefined {
  const key = setting('LocalStorageKey')
  if (!key) return
  const shape = takesPatches
    ? objectShape(defaults as object, savedKeys(setting, options))
    : valueShape
  const record = openRecord(key, shape, setting, report)
  const followsTabs = setting('LocalStorageSync') !== false

  let restored = record.readNew()
  let app: Update<unknown> | undefined
  let isFollowing = false

  function save(state: unknown): void {
    // Saving what came from another tab would bounce it back.
    if (!isFollowing) record.write(shape.toData(state))
  }

  function catchUp(): void {
    if (!app || isFollowing) return
    // A tab that does not follow still looks, so as not to overwrite what it could not read.
    const stored = record.readNew()
    if (!stored || !followsTabs) return
    const before = app.State
    isFollowing = true
    try {
      app.Replace(shape.combine(before, stored.data))
    } catch (error) {
      if (app.State === before) record.protect(UNUSABLE, error)
      else report(error)
    }
    isFollowing = false
  }

  function onChange(event: Event): void {
    if (event.type === 'pageshow' || (event as StorageEvent).key === key) catchUp()
  }

  return {
    save,
    catchUp,
    restore: () => (restored ? shape.combine(defaults, restored.data) : defaults),

    giveUp(error, retry) {
      if (!restored) throw error
      // If the retry throws too, the data was not to blame, and its caller gets that error.
      retry()
      restored = undefined
      record.protect(UNUSABLE, error)
    },

    start(Update) {
      app = Update
      if (restored?.isMigrated) save(Update.State)
      restored = undefined
      // A page in the back/forward cache hears no storage events.
      return listen([globalThis], ['storage', 'pageshow'], onChange)
    },
  }
}

export function savedKeys(setting: ReadSetting, options: Options | undefined): KeyTest {
  const blackList = namesIn(setting('LocalStorageBlackList') ?? [])
  const only = options?.LocalStorageOnly && namesIn(options.LocalStorageOnly)
  return key => !blackList.includes(key) && (!only || only.includes(key))
}

function namesIn(listed: string | readonly string[]): PropertyKey[] {
  return typeof listed === 'string' ? listed.split(',').map(name => name.trim()) : [...listed]
}
