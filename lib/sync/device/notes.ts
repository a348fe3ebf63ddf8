// What a device remembers in localStorage, beside its log: the changes that a closing page could not
// wait for, and whether the server has yet to confirm any.

/** One database's notes. */
export class Notes {
  readonly #unsavedPrefix: string
  readonly #unsentKey: string
  /** The items whose changes are in the document, and so are not needed once that is saved. */
  readonly #copies = new Map<string, string>()

  constructor(name: string) {
    this.#unsavedPrefix = `${name}:unsaved:`
    this.#unsentKey = `${name}:unsent`
  }

  get isEmpty(): boolean {
    return !this.#copies.size && !this.hasUnsent
  }

  get hasUnsent(): boolean {
    return !!withStorage(storage => storage.getItem(this.#unsentKey))
  }

  set hasUnsent(isSo: boolean) {
    const key = this.#unsentKey
    withStorage(storage => (isSo ? storage.setItem(key, 'true') : storage.removeItem(key)))
  }

  /** Gives what closed pages left, less what `load` says that it could not take. */
  takeLeftovers(load: (updates: Uint8Array[]) => Set<Uint8Array>): Uint8Array[] {
    const items = this.#unsavedKeys().map(key => {
      const text = withStorage(storage => storage.getItem(key)) ?? ''
      return { key, text, update: Uint8Array.from(text, letter => letter.charCodeAt(0)) }
    })
    const left = load(items.map(({ update }) => update))
    const taken = items.filter(({ update }) => !left.has(update))
    for (const { key, text } of taken) this.#copies.set(key, text)
    return taken.map(({ update }) => update)
  }

  /** `update` holds all that is unsaved, so it takes the place of the earlier copies. */
  setAside(client: number, update: Uint8Array): void {
    const [key, text] = [this.#unsavedPrefix + client, toText(update)]
    withStorage(storage => {
      storage.setItem(key, text)
      this.#copies.delete(key)
      this.dropCopies()
      this.#copies.set(key, text)
    })
  }

  dropCopies(): void {
    for (const [key, text] of this.#copies) {
      // A tab that is still open may have added to its own.
      withStorage(storage => storage.getItem(key) === text && storage.removeItem(key))
    }
    this.#copies.clear()
  }

  clear(): void {
    for (const key of this.#unsavedKeys()) withStorage(storage => storage.removeItem(key))
    this.hasUnsent = false
  }

  #unsavedKeys(): string[] {
    return (withStorage(Object.keys) ?? []).filter(key => key.startsWith(this.#unsavedPrefix))
  }
}

/** One character for each byte. */
function toText(bytes: Uint8Array): string {
  let text = ''
  for (let at = 0; at < bytes.length; at += 8192)
    text += String.fromCharCode(...bytes.subarray(at, at + 8192))
  return text
}

export function withStorage<Result>(work: (storage: Storage) => Result): Result | undefined {
  try {
    return work(localStorage)
  } catch {
    // Where localStorage is blocked or full, only IndexedDB has the data.
    return undefined
  }
}
