// One IndexedDB database with one store, as promises. It can be opened again after any failure.

const LOG = 'updates'
/** How long to wait for `indexedDB.open`, which some browsers at times never answer. */
const PATIENCE = 3000

export interface StoreEvents {
  /** Someone is deleting the database. */
  onDeleted(): void
  /** The browser has closed the connection, or has opened one after all. What is stored is unknown. */
  onUnsure(): void
}

export class SlowToOpen extends Error {}

export class LogStore {
  readonly #name: string
  readonly #events: StoreEvents
  #factory: IDBFactory | undefined
  #connection: IDBDatabase | undefined
  #isClosed = false

  constructor(name: string, events: StoreEvents) {
    this.#name = name
    this.#events = events
  }

  /** The old connection stays until the new one is there, so that no deletion goes unheard. */
  open(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#factory ??= indexedDB
      const opening = this.#factory.open(this.#name, 1)
      let isLate = false
      const timer = setTimeout(() => {
        isLate = true
        if (this.#connection) resolve()
        else reject(new SlowToOpen('it does not answer'))
      }, PATIENCE)
      opening.onupgradeneeded = () => {
        if (this.#isClosed) opening.transaction?.abort()
        else opening.result.createObjectStore(LOG, { autoIncrement: true })
      }
      opening.onerror = event => {
        event.preventDefault()
        clearTimeout(timer)
        reject(opening.error)
      }
      opening.onsuccess = () => {
        clearTimeout(timer)
        this.#use(opening.result)
        resolve()
        if (isLate) this.#events.onUnsure()
      }
    })
  }

  #use(connection: IDBDatabase): void {
    this.#connection?.close()
    this.#connection = connection
    connection.onclose = () => {
      this.#connection = undefined
      this.#events.onUnsure()
    }
    connection.onversionchange = ({ newVersion }) => {
      connection.close()
      if (newVersion === null) this.#events.onDeleted()
    }
    if (this.#isClosed) connection.close()
  }

  append(updates: Uint8Array[]): Promise<void> {
    return this.#transact('readwrite', log => {
      for (const update of updates) log.add(update)
      log.transaction.commit?.()
    })
  }

  /** Hands over every entry, by its key. With `readwrite`, `use` may change the log in the same transaction. */
  read(
    mode: IDBTransactionMode,
    use: (entries: Map<IDBValidKey, Uint8Array>, log: IDBObjectStore) => void,
  ): Promise<void> {
    return this.#transact(mode, (log, fail) => {
      const [keys, values] = [log.getAllKeys(), log.getAll()]
      values.onsuccess = () => {
        try {
          use(new Map(keys.result.map((key, index) => [key, values.result[index]])), log)
        } catch (error) {
          fail(error)
          log.transaction.abort()
        }
      }
    })
  }

  #transact(
    mode: IDBTransactionMode,
    work: (log: IDBObjectStore, fail: (error: unknown) => void) => void,
  ): Promise<void> {
    return new Promise((resolve, reject) => {
      const transaction = (this.#connection as IDBDatabase).transaction(LOG, mode)
      transaction.oncomplete = () => resolve()
      transaction.onabort = () => reject(transaction.error)
      work(transaction.objectStore(LOG), reject)
    })
  }

  close(): void {
    this.#isClosed = true
    this.#connection?.close()
  }

  delete(): Promise<void> {
    this.close()
    return new Promise((resolve, reject) => {
      try {
        const deleting = (this.#factory ?? indexedDB).deleteDatabase(this.#name)
        deleting.onsuccess = () => resolve()
        deleting.onerror = () => reject(deleting.error)
      } catch {
        // Where IndexedDB is blocked, it holds nothing.
        resolve()
      }
    })
  }
}
