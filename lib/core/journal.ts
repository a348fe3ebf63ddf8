// What an update has done so far, and how to take each part back. This is the one way back from a
// failure, for the state, the View and every plugin.

import type { Changed } from './contract.js'

export type Revert = (error: unknown) => void

export class Journal {
  readonly #entries: { revert: Revert; change: Changed<unknown> | undefined }[] = []
  /** How many attempts are open. Outside them, there is nothing that could fail. */
  #depth = 0

  get length(): number {
    return this.#entries.length
  }

  add(revert: Revert, change?: Changed<unknown>): void {
    if (this.#depth) this.#entries.push({ revert, change })
  }

  /** Runs `work`. If it throws, what it added is taken back. */
  attempt<Result>(work: () => Result): Result {
    const { length } = this
    this.#depth++
    try {
      return work()
    } catch (error) {
      this.takeBack(error, length)
      throw error
    } finally {
      this.#depth--
    }
  }

  /** Reverts all but the first `length` entries, the latest first. */
  takeBack(error: unknown, length = 0): void {
    while (this.length > length) this.#entries.pop()?.revert(error)
  }

  /** Makes the first `length` entries final, and gives the changes among them. */
  commit(length: number): Changed<unknown>[] {
    const changes: Changed<unknown>[] = []
    for (const { change } of this.#entries.splice(0, length)) if (change) changes.push(change)
    return changes
  }
}
