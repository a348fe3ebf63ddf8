// The routes' `leave`s, which can keep the user on a page.

import { listen } from '../core/listen.js'
import { isPlainObject } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { holdLocation, isLocationHeld, readLocation, replaceLocation } from '../dom/location.js'
import type { AppLocation } from './location.js'
import type { Match } from './match.js'
import type { Matcher } from './matcher.js'
import { segmentsOf } from './routes.js'

/** In `history.state`. Back and Forward cannot be cancelled, and reversing one takes the distance. */
const POSITION = 'nannyPosition'

/** How long to wait for the browser to reverse a move. */
const PATIENCE = 1000

export class LeaveGuard {
  readonly #Update: Update<unknown>
  readonly #location: AppLocation
  readonly #matcher: Matcher
  /** The page that is showing, and the browser's address for it. */
  #shown: { match: Match; href: string } | undefined
  /** The current entry's number, once some route has a `leave`. */
  #position: number | undefined
  /** What waits for a reversal to end. */
  #queue: (() => void)[] = []
  #timer: ReturnType<typeof setTimeout> | undefined
  #stopAsking: (() => void) | undefined

  constructor(Update: Update<unknown>, location: AppLocation, matcher: Matcher) {
    this.#Update = Update
    this.#location = location
    this.#matcher = matcher
  }

  rendered(match: Match): void {
    const hasHistory = !this.#location.mode.isInMemory
    this.#shown = { match, href: hasHistory ? readLocation().href : '' }
    if (hasHistory && this.#position === undefined && this.#matcher.pages.some(hasLeave)) {
      this.#position = numberEntry(history.length - 1)
    }
    // A listener for this can keep a page out of the back/forward cache, so it is there only if needed.
    if (!hasLeave(match)) this.#stopAskingOnUnload()
    else this.#stopAsking ??= listen([globalThis], ['beforeunload'], this.#onUnload)
  }

  /** Whether the user may go there. With no address, the page is being closed. */
  allows(url?: URL): boolean {
    const from = this.#shown?.match
    if (!from?.isReady || !hasLeave(from)) return true
    const to = url && this.#matcher.matchOf(url)
    return routesLeft(from, to).every(({ leave }) => {
      let mayLeave: unknown = true
      this.#Update.Guard(() => {
        if (leave) mayLeave = leave(this.#Update.State, from.route, to?.route)
        if (mayLeave instanceof Promise) {
          mayLeave.catch(() => {})
          throw new TypeError(
            `The leave for ${from.path} must give true or false. It cannot be async.`,
          )
        }
      })
      return mayLeave
    })
  }

  /** The state for a new entry of the history. */
  nextEntry(): unknown {
    return this.#position === undefined ? null : { [POSITION]: ++this.#position }
  }

  /** Runs a navigation, once no refused move is being reversed. */
  whenSettled(navigate: () => void): void {
    if (this.#timer) this.#queue.push(navigate)
    else navigate()
  }

  /** Call when the browser has moved through the history. Says whether the move is refused. */
  refusesMove(): boolean {
    const here = this.#position
    if (here === undefined || (isLocationHeld() && !this.#timer)) return false
    // An entry with no number is a new one, from an anchor or an edited address.
    const there = numberEntry(here + 1)
    if (!this.#timer && this.allows(this.#location.current)) {
      this.#position = there
      return false
    }
    clearTimeout(this.#timer)
    holdLocation(this.#shown?.href)
    this.#timer = setTimeout(() => this.#settle(), PATIENCE)
    if (there === here) this.#settle()
    else history.go(here - there)
    return true
  }

  stop(): void {
    clearTimeout(this.#timer)
    if (this.#timer) holdLocation(undefined)
    this.#stopAskingOnUnload()
  }

  #settle(): void {
    const address = readLocation()
    clearTimeout(this.#timer)
    this.#timer = undefined
    holdLocation(undefined)
    if (address.href !== location.href) replaceLocation(address)
    for (const navigate of this.#queue.splice(0)) this.#Update.Guard(navigate)
  }

  #stopAskingOnUnload(): void {
    this.#stopAsking?.()
    this.#stopAsking = undefined
  }

  readonly #onUnload = (event: Event): void => {
    if (this.allows()) return
    event.preventDefault()
    // Older browsers ask only if this is set.
    event.returnValue ||= 'leave' as never
  }
}

const hasLeave = ({ chain }: Pick<Match, 'chain'>): boolean => chain.some(route => route.leave)

/** The current entry's number. If it has none, it gets this one. */
function numberEntry(position: number): number {
  const state = isPlainObject(history.state) ? history.state : {}
  if (typeof state[POSITION] === 'number') return state[POSITION]
  try {
    history.replaceState({ ...state, [POSITION]: position }, '')
  } catch {
    // Past its limit Safari throws, and the entry stays without a number.
  }
  return position
}

/** The routes that the move would leave, innermost first. A group is left if its parameters change. */
function routesLeft(from: Match, to: Match | undefined): Match['chain'] {
  let depth = 0
  const left = from.chain.filter((route, index) => {
    depth = route.routes ? depth + segmentsOf(route.path).length : Infinity
    const part = (match: Match): string => JSON.stringify(match.segments.slice(0, depth))
    return to?.chain[index] !== route || part(to) !== part(from)
  })
  return left.reverse()
}
