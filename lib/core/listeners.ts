/** Listeners that may be added or stopped while they are being called. */
export class Listeners<Listener> {
  // Each has an entry of its own, so that one listener can be added twice and stopped once.
  #entries: { listener: Listener }[] = []

  /** Returns the function that stops it. */
  add(listener: Listener): () => void {
    const entry = { listener }
    this.#entries = [...this.#entries, entry]
    return () => {
      this.#entries = this.#entries.filter(other => other !== entry)
    }
  }

  /** Visits those that are listening now, less any that is stopped before its turn. */
  visit(call: (listener: Listener) => void): void {
    const entries = this.#entries
    for (const entry of entries) {
      if (entries === this.#entries || this.#entries.includes(entry)) call(entry.listener)
    }
  }

  clear(): void {
    this.#entries = []
  }
}
