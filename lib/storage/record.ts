// One key in a storage area. A fault here never stops the app, is never silent, and never destroys
// the last good copy.

import { report } from '../core/report.js'
import type { Update } from '../core/types.js'
import { fromText, type Stored, toText } from './format.js'
import type { Shape } from './shape.js'

/** It has no data if nothing is stored. */
export interface Found {
  data?: unknown
  isMigrated?: boolean
}

export interface StoredRecord {
  /** What is stored, if it is usable and is not what was last read or written here. */
  readNew(): Found | undefined
  write(data: unknown): void
  /** Leaves the stored text alone until someone else changes it, and says why. */
  protect(problem: string, cause: unknown): undefined
}

export function openRecord(key: string, shape: Shape, Update: Update<unknown>): StoredRecord {
  const appVersion = Update.Setting('LocalStorageVersion') ?? 0
  const migrate = Update.Setting('LocalStorageMigrate')
  const ownArea = Update.Setting('LocalStorageArea')
  if (!isVersion(appVersion)) throw new TypeError('LocalStorageVersion must be a whole number.')

  // In a sandboxed iframe even naming localStorage throws, so that waits for a `try`.
  const area = (): NonNullable<typeof ownArea> => ownArea ?? localStorage
  let lastRead: string | null | undefined
  let lastWritten: string | null | undefined
  let lastFault: string | undefined
  let isProtected = false
  /** How many writes the area has promised and not yet finished. */
  let unfinished = 0

  function fault(problem: string, cause: unknown): undefined {
    const message = `LocalStorageKey "${key}": ${problem} (${cause})`
    // A lasting fault is told once, which also lets OnError call Update without looping.
    if (message === lastFault) return
    lastFault = message
    report(Update, new Error(message, { cause }))
  }

  function protect(problem: string, cause: unknown): undefined {
    isProtected = true
    return fault(`${problem}, so the state could not be saved`, cause)
  }

  /** Notes the area's text as seen. An area of the app's own may not give back what it was given. */
  function noteRead(text: string): void {
    lastRead = ownArea ? (ownArea.getItem(key) ?? null) : text
  }

  function put(name: string, text: string, failed: (error: unknown) => void): void {
    const outcome: unknown = area().setItem(name, text)
    if (!isPromise(outcome)) return
    unfinished++
    Promise.resolve(outcome)
      .finally(() => {
        unfinished--
        noteRead(text)
      })
      .then(() => (lastFault = undefined), failed)
  }

  function writeFailed(error: unknown): void {
    lastWritten = undefined
    fault('the state could not be saved', error)
  }

  function setAside(text: string, cause: unknown): undefined {
    const copyKey = `${key}.broken`
    const failed = (error: unknown): undefined =>
      protect('the saved data is damaged, and could not be copied', error)
    try {
      const older = area().getItem(copyKey)
      if (older && older !== text) put(`${copyKey}.${Date.now()}`, older, failed)
      put(copyKey, text, failed)
    } catch (error) {
      return failed(error)
    }
    return fault(`the saved data is damaged, and was copied to "${copyKey}"`, cause)
  }

  function open(text: string): Found | undefined {
    let stored: Stored
    try {
      stored = fromText(text, appVersion, shape)
    } catch (error) {
      return setAside(text, error)
    }
    const { data, version } = stored
    if (!isVersion(version) || version > appVersion) {
      return protect('the saved data is a newer version', JSON.stringify(version))
    }
    if (version === appVersion || !migrate) {
      return shape.fits(data) ? { data } : setAside(text, 'not an object')
    }
    try {
      const migrated = migrate(data, version)
      if (!shape.fits(migrated)) throw new TypeError('it returned no data')
      return { data: migrated, isMigrated: true }
    } catch (error) {
      return protect('LocalStorageMigrate failed', error)
    }
  }

  return {
    protect,

    readNew() {
      // While a write is on its way, the area holds an older text of our own.
      if (unfinished) return
      let text: string | null
      try {
        text = area().getItem(key) ?? null
      } catch (error) {
        return protect('storage is blocked', error)
      }
      if (isPromise(text)) {
        // Nobody waits for it, so its rejection would be unhandled.
        text.then(undefined, () => {})
        return protect('LocalStorageArea is async', 'getItem')
      }
      if (text === lastRead) return
      lastRead = lastWritten = text
      isProtected = false
      return text === null ? {} : open(text)
    },

    write(data) {
      if (isProtected) return
      try {
        const text = toText(data, appVersion, shape)
        if (text && text !== lastWritten) {
          put(key, text, writeFailed)
          lastWritten = text
          noteRead(text)
        }
        if (!unfinished) lastFault = undefined
      } catch (error) {
        writeFailed(error)
      }
    },
  }
}

function isVersion(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return !!(value as Partial<PromiseLike<unknown>> | undefined)?.then
}
