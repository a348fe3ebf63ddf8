import type { Notes } from '../device/notes.js'

/** Counts the changes made on this device that the server has yet to confirm. */
export class Unsent {
  readonly #notes: Notes
  #made: number
  #confirmed = 0

  constructor(notes: Notes) {
    this.#notes = notes
    this.#made = Number(notes.hasUnsent)
  }

  get hasAny(): boolean {
    return this.#made > this.#confirmed
  }

  add(): void {
    this.#made++
    this.#notes.hasUnsent = true
  }

  /** Call as every change so far is sent. It returns the function to call once the server has them. */
  send(): () => void {
    const made = this.#made
    return () => {
      const hadAny = this.hasAny
      this.#confirmed = Math.max(this.#confirmed, made)
      if (hadAny && !this.hasAny) this.#notes.hasUnsent = false
    }
  }
}
