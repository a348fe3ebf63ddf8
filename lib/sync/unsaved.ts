// The updates that are on their way to IndexedDB. A page that closes cannot wait for that, so it puts
// them in localStorage, and the next start takes them in.

import * as Y from 'yjs'
import { listen } from '../core/listen.js'

export class Unsaved {
  readonly updates: Uint8Array[] = []
  readonly #prefix: string
  readonly #ownKey: string
  /** The items in localStorage that are not needed once these updates are saved. */
  readonly #copies = new Map<string, string>()
  #isClosing = false

  constructor(name: string, client: number) {
    this.#prefix = `${name}:unsaved:`
    this.#ownKey = this.#prefix + client
  }

  add(update: Uint8Array): void {
    this.updates.push(update)
    if (this.#isClosing) this.#setAside()
  }

  confirm(count: number): void {
    this.updates.splice(0, count)
    if (this.updates.length || !this.#copies.size) return
    withStorage(storage => {
      // A tab that is still open may have added to its own.
      for (const [key, text] of this.#copies)
        if (storage.getItem(key) === text) storage.removeItem(key)
    })
    this.#copies.clear()
  }

  /** Takes over what closed pages left, if `load` can read it. Says whether there was any. */
  takeLeftovers(load: (update: Uint8Array) => boolean): boolean {
    withStorage(storage => {
      for (const key of Object.keys(storage).filter(one => one.startsWith(this.#prefix))) {
        const text = storage.getItem(key) ?? ''
        const update = fromText(text)
        if (!load(update)) continue
        this.updates.push(update)
        this.#copies.set(key, text)
      }
    })
    return this.updates.length > 0
  }

  /** Returns the function that stops it, and sets aside what is still unsaved. */
  watch(): () => void {
    const stop = listen([globalThis], ['pagehide', 'pageshow', 'visibilitychange'], ({ type }) => {
      if (type !== 'visibilitychange') this.#isClosing = type === 'pagehide'
      // A phone may close a hidden page with no further word.
      this.#setAside()
    })
    return () => {
      stop()
      this.#setAside()
    }
  }

  #setAside(): void {
    if (!this.updates.length) return
    withStorage(storage => {
      const text = toText(Y.mergeUpdates(this.updates))
      storage.setItem(this.#ownKey, text)
      this.#copies.set(this.#ownKey, text)
    })
  }
}

/** One character for each byte. */
function toText(bytes: Uint8Array): string {
  let text = ''
  for (let at = 0; at < bytes.length; at += 8192)
    text += String.fromCharCode(...bytes.subarray(at, at + 8192))
  return text
}

const fromText = (text: string): Uint8Array => Uint8Array.from(text, letter => letter.charCodeAt(0))

function withStorage(work: (storage: Storage) => void): void {
  try {
    work(localStorage)
  } catch {
    // Where localStorage is blocked or full, only IndexedDB has the data.
  }
}
