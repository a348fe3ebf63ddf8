// This device's copy: a log of Yjs updates, in IndexedDB. Each change is added to its end. After any
// failure there is one way to recover: open it again, and write whatever of the document it lacks.

import * as Y from 'yjs'
import { listen } from '../../core/listen.js'
import { deletedSize, encodeLive } from '../model/garbage.js'
import { DATABASE } from '../origins.js'
import type { Report } from '../types.js'
import { loadCarefully, loadWhole, vectorOf } from './log.js'
import { Notes } from './notes.js'
import { LogStore, SlowToOpen } from './store.js'

/** A start that finds more entries folds them into one. */
const LONGEST_LOG = 500
/** The log is also folded once this many of its bytes, and a quarter of them all, have been deleted. */
const LEAST_GARBAGE = 64_000
const [FIRST_RETRY, LAST_RETRY] = [250, 10_000]

const BLOCKED = 'IndexedDB is blocked, so nothing is saved on this device'

export interface DatabaseEvents {
  report: Report
  /** `isUnsaved` may have changed. */
  onChange(): void
  /** Someone has deleted this device's copy. */
  onDeleted(): void
}

export class Database {
  readonly notes: Notes
  doc = new Y.Doc()
  /** Whether nothing was stored. */
  isNew = false
  readonly #store: LogStore
  readonly #events: DatabaseEvents
  #queue: Uint8Array[] = []
  /** Whether the log may lack more than the queue. */
  #isBehind = false
  #wasRead = false
  #changes = 0
  /** How many changes the last good write had, and its state vector. */
  #saved: { changes: number; vector?: Uint8Array } = { changes: 0 }
  #size = 0
  #garbage = 0
  #writing: Promise<void> | undefined
  #retryDelay = FIRST_RETRY
  #timer: ReturnType<typeof setTimeout> | undefined
  #phase: 'loading' | 'open' | 'closing' | 'deleted' = 'loading'
  #stopWatching: (() => void) | undefined

  constructor(name: string, events: DatabaseEvents) {
    this.notes = new Notes(name)
    this.#events = events
    this.#store = new LogStore(name, {
      onDeleted: () => {
        this.abandon()
        events.onDeleted()
      },
      onUnsure: () => {
        if (this.#phase !== 'open') return
        this.#isBehind = true
        this.#saved = { changes: this.doc.store.clients.size ? -1 : 0 }
        this.#write()
        events.onChange()
      },
    })
  }

  get isDeleted(): boolean {
    return this.#phase === 'deleted'
  }

  get isUnsaved(): boolean {
    return this.#changes > this.#saved.changes && this.#phase !== 'deleted'
  }

  /** Fills `doc`, and then stores each change to it. `handedOver` is what an earlier `close` gave. */
  async load(handedOver?: Uint8Array): Promise<void> {
    if (this.isDeleted) return
    let entries: Uint8Array[] = []
    let isSlow = false
    try {
      await this.#store.open()
      await this.#store.read('readonly', stored => {
        entries = [...stored.values()]
      })
      this.#wasRead = true
    } catch (cause) {
      isSlow = cause instanceof SlowToOpen
      this.#isBehind = true
      if (this.#phase === 'loading') this.#events.report(BLOCKED, cause)
    }
    if (this.isDeleted) return
    this.#phase = 'open'
    this.#fill(entries)
    const leftovers = this.notes.takeLeftovers(updates => this.#takeIn(updates))
    if (handedOver && !this.#takeIn([handedOver]).size) leftovers.push(handedOver)
    this.isNew = !isSlow && !entries.length && !leftovers.length
    for (const update of leftovers) this.#save(update)
    // Only now, or Yjs would encode all that it has just loaded.
    this.doc.on('update', this.#save)
    this.#stopWatching = this.#watchPage()
    if (entries.length > LONGEST_LOG) this.#garbage = Infinity
    this.#write()
  }

  #fill(entries: Uint8Array[]): void {
    const count = (transaction: Y.Transaction): void => {
      this.#garbage += deletedSize(transaction)
    }
    this.doc.on('afterTransaction', count)
    if (!loadWhole(this.doc, entries)) {
      this.doc = new Y.Doc()
      this.doc.on('afterTransaction', count)
      this.#takeIn(entries)
    }
    this.#size = sizeOf(entries)
    this.#saved.vector = Y.encodeStateVector(this.doc)
  }

  /** Gives the entries that could not be taken whole. They stay where they are. */
  #takeIn(entries: Uint8Array[]): Set<Uint8Array> {
    const left = loadCarefully(this.doc, entries)
    if (left.size) this.#events.report('some saved data is damaged, and was left out')
    return left
  }

  readonly #save = (update: Uint8Array, origin?: unknown): void => {
    if (origin === DATABASE) return
    this.#changes++
    if (!this.#isBehind) this.#queue.push(update)
    this.#write()
  }

  get #needsFold(): boolean {
    return this.#garbage > Math.max(LEAST_GARBAGE, this.#size / 4)
  }

  #write(): Promise<void> {
    this.#writing ??= this.#writeAll()
    return this.#writing
  }

  /** One write at a time, in order, since Yjs cannot read past a gap. */
  async #writeAll(): Promise<void> {
    // The change that calls for it is still inside its Yjs transaction.
    await undefined
    clearTimeout(this.#timer)
    while (this.#phase !== 'deleted' && (this.#isBehind || this.#queue.length || this.#needsFold)) {
      const [changes, wasBehind] = [this.#changes, this.#isBehind]
      try {
        await (wasBehind ? this.#recover() : this.#queue.length ? this.#append() : this.#fold())
      } catch (cause) {
        this.#isBehind = true
        this.#queue = []
        // The first failure, and a change made meanwhile, each deserve another try at once.
        if (!wasBehind || this.#changes > changes) continue
        this.#retryLater(cause)
        break
      }
    }
    this.#writing = undefined
  }

  #retryLater(cause: unknown): void {
    if (this.#phase === 'deleted') return
    const unsaved = 'the changes could not be saved, and go with the next write that works'
    this.#events.report(this.#wasRead ? unsaved : BLOCKED, cause)
    if (this.#phase === 'open')
      this.#timer = setTimeout(() => this.#write(), this.#retryDelay)
      // In Node, which has no IndexedDB, the timer would keep the process running.
    ;(this.#timer as { unref?(): void } | undefined)?.unref?.()
    this.#retryDelay = Math.min(this.#retryDelay * 2, LAST_RETRY)
  }

  /** Call as a write takes all that is unsaved. It returns the function to call once that is done. */
  #beginWrite(updates: Uint8Array[]): () => void {
    const saved = { changes: this.#changes, vector: Y.encodeStateVector(this.doc) }
    this.#queue = []
    this.#isBehind = false
    return () => {
      this.#saved = saved
      this.#size += sizeOf(updates)
      this.#retryDelay = FIRST_RETRY
      if (!this.isUnsaved) this.notes.dropCopies()
      this.#events.onChange()
    }
  }

  async #append(): Promise<void> {
    const updates = this.#queue
    const confirm = this.#beginWrite(updates)
    await this.#store.append(updates)
    confirm()
  }

  async #recover(): Promise<void> {
    let confirm: (() => void) | undefined
    await this.#store.open()
    await this.#store.read('readwrite', (stored, log) => {
      const left = this.#takeIn([...stored.values()])
      const good = [...stored.values()].filter(entry => !left.has(entry))
      const hasMore = this.isUnsaved || (!good.length && this.doc.store.clients.size > 0)
      const updates = hasMore ? [encodeLive(this.doc, vectorOf(good))] : []
      this.#wasRead = true
      this.#size = sizeOf(good)
      confirm = this.#beginWrite(updates)
      for (const update of updates) log.add(update)
    })
    confirm?.()
  }

  /** Other tabs write to the log too, so what they have added is taken in first. */
  async #fold(): Promise<void> {
    this.#garbage = 0
    try {
      await this.#store.read('readwrite', (stored, log) => {
        const left = this.#takeIn([...stored.values()])
        const whole = encodeLive(this.doc)
        for (const [key, entry] of stored) if (!left.has(entry)) log.delete(key)
        log.add(whole)
        this.#size = whole.length
      })
    } catch {
      // There may be no room for a second copy. The log is still whole as it is.
    }
  }

  /** A page that closes cannot wait for IndexedDB. Returns the function that stops it. */
  #watchPage(): () => void {
    const setAside = (): void => void this.#setAside()
    const stop = listen([globalThis], ['pagehide', 'pageshow', 'visibilitychange'], ({ type }) => {
      if (type !== 'visibilitychange') this.doc.off('update', setAside)
      if (type === 'pagehide') this.doc.on('update', setAside)
      // A phone may close a hidden page with no further word.
      setAside()
    })
    return () => {
      stop()
      this.doc.off('update', setAside)
    }
  }

  #setAside(): Uint8Array | undefined {
    if (!this.isUnsaved) return
    const update = encodeLive(this.doc, this.#saved.vector)
    this.notes.setAside(this.doc.clientID, update)
    return update
  }

  /** Call once it has loaded. It gives what could not be saved, in case localStorage had no room either. */
  async close(): Promise<Uint8Array | undefined> {
    if (this.#phase === 'deleted') return
    this.#phase = 'closing'
    await this.#writing
    if (this.isUnsaved) await this.#write()
    const unsaved = this.#setAside()
    this.#stop()
    // While there are notes, the connection stays, to hear if the database is deleted. They go with it.
    if (this.notes.isEmpty) this.#store.close()
    return unsaved
  }

  delete(): Promise<void> {
    this.abandon()
    return this.#store.delete()
  }

  /** Call when the copy is being deleted. Nothing more is written. */
  abandon(): void {
    this.#phase = 'deleted'
    this.#stop()
    this.#store.close()
    this.notes.clear()
  }

  #stop(): void {
    clearTimeout(this.#timer)
    this.#stopWatching?.()
    this.doc.off('update', this.#save)
  }
}

const sizeOf = (entries: Uint8Array[]): number =>
  entries.reduce((sum, entry) => sum + (entry?.length | 0), 0)
