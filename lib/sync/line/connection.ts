// The connection to a server: one loop of attempts, which goes on until it is closed.

import { listen } from '../../core/listen.js'
import { Attempt, type Ending, type Link, type Progress } from './attempt.js'

const FIRST_PAUSE = 250
/** The longest pause between attempts, and the same for a fault that trying again will not soon mend. */
const [USUAL_PAUSE, LONG_PAUSE] = [2500, 30_000]
/** A server that ends the connection on this many uploads in a row is turning them away. */
const MOST_DROPS = 3

export class Connection {
  status: 'offline' | 'online' | 'refused' = 'offline'
  isConnecting = true
  isReadOnly = false
  readonly #link: Link
  readonly #canTokenChange: boolean
  readonly #onChange: () => void
  readonly #stopListening: () => void
  #attempt: Attempt | undefined
  #timer: ReturnType<typeof setTimeout> | undefined
  /** How the attempts have ended, since the server last had everything. */
  #endings: Ending[] = []
  #isClosed = false

  constructor(link: Link, canTokenChange: boolean, onChange: () => void) {
    this.#link = link
    this.#canTokenChange = canTokenChange
    this.#onChange = onChange
    const types = ['online', 'offline', 'securitypolicyviolation']
    this.#stopListening = listen([globalThis], types, event => this.#notice(event))
  }

  /** Starts afresh, without waiting for an answer that may never come. */
  connect(): void {
    this.#attempt?.end()
    clearTimeout(this.#timer)
    if (this.#isClosed) return
    const patience = 2 ** this.#count('slow')
    try {
      this.#attempt = new Attempt(this.#link, this.#progress, patience, this.#ended)
    } catch (cause) {
      this.#ended('lost')
      this.#refusedAddress(cause)
    }
  }

  close(): void {
    this.#isClosed = true
    this.#stopListening()
    this.#attempt?.end()
    clearTimeout(this.#timer)
  }

  #notice(event: Event): void {
    if (event.type === 'offline') this.#attempt?.end()
    else if (event.type === 'online') {
      if (this.status !== 'online') this.connect()
    } else if (
      this.#link.server.startsWith((event as SecurityPolicyViolationEvent).blockedURI || ' ')
    ) {
      this.#refusedAddress("the page's Content-Security-Policy")
    }
  }

  #refusedAddress(cause: unknown): void {
    this.#link.report(`the browser does not allow the address ${this.#link.server}`, cause)
  }

  #count(...kinds: Ending[]): number {
    return this.#endings.filter(ending => kinds.includes(ending)).length
  }

  readonly #progress: Progress = {
    onSynced: () => this.#setStatus('online'),
    onSettled: () => {
      if (this.status === 'online') this.#endings = []
      this.#onChange()
    },
    onAccess: isReadOnly => {
      this.isReadOnly = isReadOnly
      this.#onChange()
    },
  }

  readonly #ended = (ending: Ending): void => {
    this.#attempt = undefined
    if (this.#isClosed) return
    this.#endings = [...this.#endings.slice(-20), ending]
    const isTurnedAway =
      ending === 'too large' || (ending === 'dropped' && this.#count('dropped') >= MOST_DROPS)
    const isLasting = isTurnedAway || (ending === 'refused' && !this.#canTokenChange)
    const pause = FIRST_PAUSE * (isLasting ? 4 : 1) * 2 ** this.#endings.length
    // Chance keeps the devices of a server that has restarted from all coming back at once.
    const spread = 1 - Math.random() / 4
    const longest = isLasting ? LONG_PAUSE : USUAL_PAUSE
    this.#timer = setTimeout(() => this.connect(), Math.min(pause, longest) * spread)
    this.#setStatus(ending === 'refused' ? 'refused' : 'offline')
    if (isTurnedAway) this.#link.report('the server turns a change away. It may be too large')
    if (isMixedContent(this.#link.server)) this.#refusedAddress('an https: page needs wss:')
  }

  #setStatus(status: Connection['status']): void {
    this.status = status
    this.isConnecting = false
    this.#onChange()
  }
}

/** Some browsers refuse this without saying why. They let it pass on this very device. */
const isMixedContent = (server: string): boolean =>
  globalThis.location?.protocol === 'https:' && /^ws:\/\/(?!localhost|127\.|\[::1\])/i.test(server)
