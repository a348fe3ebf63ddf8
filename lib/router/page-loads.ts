// Keeps a load running for the page that needs one, and for no other.

import type { Update } from '../core/types.js'
import { Remote } from '../loading/remote.js'
import type { Match } from './match.js'
import { withUpdate } from './members.js'
import type { Page } from './routes.js'

export class PageLoads {
  readonly remote: Remote
  /** The page that `Go` has been called on. If the user is still there, its load waits for a pause. */
  typedOn: Page | undefined
  readonly #onStart: () => void
  /** The match that `remote` loads for. */
  #match: Match | undefined

  constructor(Update: Update<unknown>, onStart: () => void) {
    this.remote = new Remote(Update)
    this.#onStart = onStart
  }

  /** Call after the guards, so that nothing sees kept data before they have let the user in. */
  recall(match: Match): boolean {
    const isAllowed = match.isDue && !match.isWaiting && !match.faults.length
    return match.recall(isAllowed ? this.remote.recall(match.subject) : undefined)
  }

  /** Call once a render of this match has succeeded. */
  follow(match: Match): void {
    const { page, isWaiting } = match
    if (this.#match && (this.#match !== match || isWaiting || !page?.load)) this.stop()
    if (match.isDue && !isWaiting) this.#start(match)
    if (match.faults.length) this.remote.kept.drop(match.subject)
    this.typedOn = undefined
  }

  reload(match: Match): Promise<void> | undefined {
    if (!match.page?.load || match.isWaiting) return
    if (match !== this.#match || match.isDue) this.#start(match)
    this.#onStart()
    match.startLoading()
    return this.remote.reload()
  }

  stop(): void {
    this.remote.stop()
    this.#match?.stopLoading()
    this.#match = undefined
  }

  #start(match: Match): void {
    this.#match = match
    this.#onStart()
    const recalled = match.startLoading()
    const { route, page, subject, settle } = match
    this.remote.switchTo({
      subject,
      recalled,
      settle,
      delay: page === this.typedOn ? page?.delay : undefined,
      load: context => page?.load?.(withUpdate(route, context.Update), context),
    })
  }
}
