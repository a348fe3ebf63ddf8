import type { App } from './types.js'

/** Gives a connection its token, and notices when the state would give another. */
export class TokenSource {
  readonly #app: App
  /** The last answer, if it came straight from the state. One that had to be fetched is not followed. */
  #last: { token: unknown } | undefined

  constructor(app: App) {
    this.#app = app
  }

  ask(): unknown {
    const { options, Update } = this.#app
    this.#last = undefined
    if (typeof options.token !== 'function') return options.token
    const token = options.token(Update.State)
    const isFromState = options.token.length > 0 && typeof token !== 'object'
    if (isFromState || token === null) this.#last = { token }
    return token
  }

  hasChanged(): boolean {
    const last = this.#last
    try {
      return !!last && this.ask() !== last.token
    } catch {
      // The next attempt meets the same error, and reports it.
      return true
    }
  }
}
