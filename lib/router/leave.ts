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

/** How long to wait for the browser to take one step, and how many to try. A frame's entries are silent. */
const PATIENCE = 500
const MOST_STEPS = 10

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
  /** The addresses that have been shown, and the history's length at the last. */
  readonly #visited = new Set<string>()
  #length = 0
  /** The last `popstate` that has been judged. */
  #judged: Event | undefined
  #stopAsking: (() => void) | undefined

  constructor(Update: Update<unknown>, location: AppLocation, matcher: Matcher) {
    this.#Update = Update
    this.#location = location
    this.#matcher = matcher
  }

  rendered(match: Match): void {
    const hasHistory = !this.#location.mode.isInMemory
    this.#shown = { match, href: hasHistory ? readLocation().href : '' }
    if (hasHistory && !isLocationHeld()) {
      this.#visited.add(this.#shown.href)
      this.#length = history.length
      if (this.#position === undefined && this.#matcher.pages.some(hasLeave)) {
        this.#position = numberEntry(history.length - 1)
      }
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
    if (this.#position === undefined) return null
    // Another script may have wiped the number of the entry that is being left.
    numberEntry(this.#position)
    return { [POSITION]: ++this.#position }
  }

  /** Runs a navigation, once no refused move is being reversed. */
  whenSettled(navigate: () => void): void {
    if (this.#timer) this.#queue.push(navigate)
    else navigate()
  }

  /** Call before each update. One that comes ahead of `refusesMove` must not show the new page. */
  holdIfMoving(): void {
    const event = globalThis.event
    const isUnjudged = event?.type === 'popstate' && event !== this.#judged
    if (isUnjudged && this.#shown && hasLeave(this.#shown.match)) holdLocation(this.#shown.href)
  }

  /** Call when the browser has moved through the history. Says whether the move is refused. */
  refusesMove(): boolean {
    const [here, home] = [this.#position, this.#shown?.href]
    this.#judged = globalThis.event
    // Another router on the page may be reversing a move of its own.
    if (here === undefined || (!this.#timer && isLocationHeld() && readLocation().href !== home)) {
      return false
    }
    const there = positionOfEntry() ?? this.#guessPosition(here)
    if (!this.#timer && this.#allowsArrival()) {
      this.#position = numberEntry(there)
      return false
    }
    holdLocation(home)
    if (there === here) this.#settle()
    else this.#travel(here - there, MOST_STEPS)
    return true
  }

  /** An entry with no number is new, as from an anchor, or it is older than the numbers, or was wiped. */
  #guessPosition(here: number): number {
    const { href } = location
    const home = this.#shown?.href ?? ''
    if (href === home) return here
    const isAnchor = href.split('#')[0] === home.split('#')[0]
    const isNew = isAnchor && (history.length !== this.#length || !this.#visited.has(href))
    return isNew && !this.#timer ? numberEntry(here + 1) : here - 1
  }

  /** The page that is showing stays current while it is asked, whatever `leave` updates. */
  #allowsArrival(): boolean {
    holdLocation(undefined)
    const url = this.#location.current
    holdLocation(this.#shown?.href)
    const isAllowed = this.allows(url)
    holdLocation(undefined)
    return isAllowed
  }

  #travel(distance: number, steps: number): void {
    clearTimeout(this.#timer)
    const goOn = (): void => (steps ? this.#travel(Math.sign(distance), steps - 1) : this.#settle())
    this.#timer = setTimeout(goOn, PATIENCE)
    history.go(distance)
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
    numberEntry(this.#position as number)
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

function positionOfEntry(): number | undefined {
  const position: unknown = history.state?.[POSITION]
  return typeof position === 'number' ? position : undefined
}

/** The current entry's number. If it has none, it gets this one. */
function numberEntry(position: number): number {
  const known = positionOfEntry()
  if (known !== undefined) return known
  const state = isPlainObject(history.state) ? history.state : {}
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
