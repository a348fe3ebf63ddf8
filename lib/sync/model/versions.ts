// Which version of the app wrote what, and how much of that has been migrated.

import * as Y from 'yjs'

/** The version of the entries themselves. */
const FORMAT = 1

export class Versions {
  readonly #doc: Y.Doc
  readonly #notes: Y.Map<unknown>
  readonly #own: number

  constructor(doc: Y.Doc, own: number) {
    this.#doc = doc
    this.#notes = doc.getMap('versions')
    this.#own = own
  }

  /** Call with each write. Every run of the app is a Yjs client of its own. */
  sign(): void {
    const key = `${this.#doc.clientID}`
    if (!this.#notes.has(key)) this.#notes.set(key, [this.#own, FORMAT])
  }

  get hasNewer(): boolean {
    return this.#writers().some(({ version, format }) => version > this.#own || format > FORMAT)
  }

  isOlder(client: number): boolean {
    const note = this.#notes.get(`${client}`)
    return Array.isArray(note) && note[0] < this.#own
  }

  /** The older clients that have written since they were last migrated, and how far each has got. */
  unmigrated(): [key: string, clock: number][] {
    return this.#writers()
      .filter(({ version }) => version < this.#own)
      .map(({ client }): [string, number] => [
        `${client}>${this.#own}`,
        Y.getState(this.#doc.store, client),
      ])
      .filter(([key, clock]) => !((this.#notes.get(key) as number) >= clock))
  }

  markMigrated(): void {
    for (const [key, clock] of this.unmigrated()) this.#notes.set(key, clock)
  }

  #writers(): { client: number; version: number; format: number }[] {
    return [...this.#notes].flatMap(([key, note]) =>
      Array.isArray(note) && note.every(Number.isInteger)
        ? { client: Number(key), version: note[0], format: note[1] }
        : [],
    )
  }
}
