// This device's copy: a log of Yjs updates, in IndexedDB.

import * as Y from 'yjs'
import type { Report } from './types.js'
import { Unsaved } from './unsaved.js'

const LOG = 'updates'
/** A start that finds a longer log folds it into one update. */
const LONGEST_LOG = 500

export interface Database {
  /** Whether nothing was stored. */
  isNew: boolean
  /** Resolves once what is unsaved has been written, or has been set aside for the next start. */
  close(): Promise<void>
}

function outcomeOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error)
  })
}

/** A browser may refuse at once. As a rejection, that reaches OnError after `Nanny` has returned. */
async function open(name: string): Promise<IDBDatabase> {
  const opening = indexedDB.open(name, 1)
  opening.onupgradeneeded = () => opening.result.createObjectStore(LOG, { autoIncrement: true })
  return outcomeOf(opening)
}

function change(database: IDBDatabase, work: (log: IDBObjectStore) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(LOG, 'readwrite')
    transaction.oncomplete = () => resolve()
    transaction.onabort = () => reject(transaction.error)
    work(transaction.objectStore(LOG))
    transaction.commit?.()
  })
}

/** Loads what is stored into the document, and then stores each change to it. It never rejects. */
export async function openDatabase(name: string, doc: Y.Doc, report: Report): Promise<Database> {
  const unsaved = new Unsaved(name, doc.clientID)
  let database: IDBDatabase
  let stored: [IDBValidKey[], Uint8Array[]]
  try {
    database = await open(name)
    const log = database.transaction(LOG).objectStore(LOG)
    stored = await Promise.all([outcomeOf(log.getAllKeys()), outcomeOf(log.getAll())])
  } catch (cause) {
    report('IndexedDB is blocked, so nothing is saved on this device', cause)
    return { isNew: true, close: async () => {} }
  }
  // Otherwise this tab would keep the database from being deleted, as on signing out.
  database.onversionchange = () => database.close()

  const [keys, updates] = stored
  const isWhole = load(doc, updates, report)
  const leftovers = unsaved.takeLeftovers(update => load(doc, [update], report))
  let writing: Promise<void> | undefined

  /** One write at a time, in order, since Yjs cannot read past a gap. */
  async function writeAll(): Promise<void> {
    try {
      while (unsaved.updates.length) {
        const batch = [...unsaved.updates]
        await change(database, log => batch.map(update => log.add(update)))
        unsaved.confirm(batch.length)
      }
    } catch (cause) {
      report('the changes could not be saved, and go with the next write that works', cause)
    }
  }

  function write(): void {
    writing ??= writeAll().then(() => {
      writing = undefined
    })
  }

  function save(update: Uint8Array): void {
    unsaved.add(update)
    write()
  }

  // What could not be read stays as it is.
  if (isWhole && updates.length > LONGEST_LOG) {
    const folded = Y.encodeStateAsUpdate(doc)
    change(database, log => {
      log.add(folded)
      for (const key of keys) log.delete(key)
    }).catch(() => {})
  }
  // Only now, or Yjs would encode all that it has just loaded.
  doc.on('update', save)
  const stopWatching = unsaved.watch()
  if (leftovers) write()

  return {
    isNew: !updates.length && !leftovers,
    async close() {
      doc.off('update', save)
      await writing
      await writeAll()
      stopWatching()
      database.close()
    },
  }
}

/** Says whether all of them could be read. */
function load(doc: Y.Doc, updates: Uint8Array[], report: Report): boolean {
  let isWhole = true
  doc.transact(() => {
    for (const update of updates) {
      try {
        Y.applyUpdate(doc, update)
      } catch (cause) {
        isWhole = false
        report('some saved data is damaged, and was left out', cause)
      }
    }
  })
  return isWhole
}
