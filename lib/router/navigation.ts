// Takes a running app from page to page, in the hooks of its update loop. A redirect or a load takes
// effect only once the render that calls for it has succeeded.

import { isSameList } from '../core/objects.js'
import { announceRefreshes } from '../core/refreshes.js'
import { report } from '../core/report.js'
import type { Update } from '../core/types.js'
import { sharers } from '../dom/location.js'
import { findPageData } from '../dom/page-data.js'
import { toError } from '../loading/answer.js'
import { type Loaded, ownerOf } from '../loading/kept.js'
import type { Guess } from '../loading/remote.js'
import { hasAnotherFallback, showsFailure } from './draw.js'
import { askGuards, findCircle } from './guards.js'
import { LeaveGuard } from './leave.js'
import type { AppLocation } from './location.js'
import type { Match } from './match.js'
import type { Matcher } from './matcher.js'
import { PageLoads } from './page-loads.js'
import type { Scroll } from './scroll.js'
import { createTitles, type Titles, titleReader } from './title.js'
import type { Route } from './types.js'

export interface Parts {
  location: AppLocation
  matcher: Matcher
  scroll: Scroll | undefined
  /** Whether the app is only a widget, with no say over the page's title. */
  isWidget: boolean
  announce(route: Route<unknown>, previous: Route<unknown>): void
}

export interface Navigation {
  readonly leaveGuard: LeaveGuard
  readonly isSending: boolean
  go(url: URL, how: { isReplacing?: boolean | undefined; isByUser?: boolean }): void
  /** Call when the browser has changed the address itself. */
  returned(): void
  reload(): Promise<void> | undefined
  send(request: unknown, guess: Guess | undefined, loaded: Loaded | undefined): Promise<unknown>
  stop(): void
}

interface LastRender {
  match: Match
  search: string
  route: Route<unknown>
  entered: Match | undefined
  hasRoutes: boolean
}

export function startNavigation(Update: Update<unknown>, parts: Parts): Navigation {
  const { location, matcher, scroll } = parts
  const titleOf = titleReader(Update)
  const titles: Titles | undefined =
    scroll && !parts.isWidget ? createTitles(Update, titleOf) : undefined
  const leaveGuard = new LeaveGuard(Update, location, matcher)
  const loads = new PageLoads(Update, () => told.clear())
  const { remote } = loads
  /** The last render that succeeded. */
  let shown: LastRender | undefined
  /** What a page was last drawn from with no fault. A throw on the same is the state's doing. */
  let faultlessInputs: unknown[] = []
  /** The match whose title and update have been applied. */
  let entered: Match | undefined
  /** The messages of the errors that `OnError` or the user has been told of, since the last load. */
  const told = new Set<string>()
  /** The render under way: its match's inputs, and the addresses that redirects have led through. */
  let attempt: { inputs: unknown[]; trail: URL[] } | undefined

  function enter(match: Match): void {
    if (match === entered || match.isWaiting) return
    entered = match
    titles?.enter(match)
    try {
      if (match.page?.update) Update(match.page.update(match.params))
    } catch (error) {
      // At the start, restored data may be to blame, and the app has its own way to deal with that.
      if (!shown?.hasRoutes) throw error
      match.failToEnter(toError(error))
    }
  }

  function preparing(): void {
    if (attempt) return
    attempt = { inputs: [], trail: [] }
    const wasEntered = entered
    Update.OnFailure(() => {
      entered = wasEntered
      if (attempt?.trail.length) scroll?.cancel()
      attempt = location.proposed = undefined
    })
    // Every render gives a page that threw another chance.
    matcher.current.clearFaults()
  }

  function prepared(): void {
    const match = matcher.current
    const giveBack = match.changeOwner(ownerOf(match.page?.keep, Update.State))
    if (giveBack) Update.OnFailure(giveBack)
    if (!match.faults.length) {
      const target = askGuards(matcher, Update.State, location)
      if (target) redirect(target)
      else enter(match)
    }
    const hasRecalled = loads.recall(match)
    // Guards and resources' sources may read the data.
    if (giveBack || hasRecalled) Update()
    else match.noteTitle()
    if (attempt) attempt.inputs = match.inputs
  }

  function redirect(target: URL): void {
    const trail = attempt?.trail as URL[]
    if (!trail.length) trail.push(location.current)
    trail.push(target)
    const circle = findCircle(trail)
    location.proposed = circle ? undefined : target
    if (circle) {
      trail.length = 0
      matcher.current.addFault(circle)
    } else if (shown?.hasRoutes) scroll?.expect(target.hash)
    // Resources' sources may read the route.
    Update()
  }

  function failed(error: unknown): boolean {
    const match = matcher.current
    const isPageToBlame = !remote.isGuessing && !isSameList(match.inputs, faultlessInputs)
    if (!isPageToBlame || !hasAnotherFallback(match)) return false
    match.addFault(toError(error))
    return true
  }

  function rendered(): void {
    const inputs = attempt?.inputs ?? []
    attempt = undefined
    if (location.proposed) location.go(location.proposed, true)
    const match = matcher.current
    // A view may have called Go, or `url()` may have added to the new address.
    if (isSameList(match.inputs, inputs)) commit(match)
    else Update()
  }

  function commit(match: Match): void {
    const previous = shown
    const { route, search, failures, isWaiting } = match
    if (isWaiting && previous?.entered !== match) entered = undefined
    if (previous?.match !== match) told.clear()
    faultlessInputs = match.faults.length ? [] : match.inputs
    matcher.keepOnly(match)
    const isComplete = match.isSettled || match.isRecalled
    const wasSending = remote.isSending
    loads.follow(match)
    if (remote.isSending !== wasSending) Update()
    shown = { match, search, route, entered, hasRoutes: matcher.pages.length > 0 }
    titles?.rendered(match)
    leaveGuard.rendered(match)
    if (shown.hasRoutes) scroll?.rendered(isComplete)
    tell(match, failures)
    if (!previous) return
    const hasMoved =
      !isSameList(previous.match.segments, match.segments) || previous.search !== search
    if (hasMoved) parts.announce(route, previous.route)
  }

  /** Reports each error once. A load's is left to `failed`, if that shows it. */
  function tell(match: Match, failures: readonly Error[]): void {
    for (const error of failures) {
      const isNews =
        !told.has(error.message) && (match.faults.includes(error) || !showsFailure(match))
      told.add(error.message)
      if (isNews) report(Update, error)
    }
  }

  function show(): void {
    const match = matcher.current
    if (shown && (match !== shown.match || match.search !== shown.search)) Update.Ask('nanny:moved')
    enter(match)
    Update()
  }

  function go(url: URL, isReplacing?: boolean, isByUser?: boolean): void {
    if (!leaveGuard.allows(url)) return
    Update.Batch(() => {
      // A search box that calls Go with each letter must keep its focus.
      const movesFocus = isByUser || url.hash || !matcher.isCurrentPath(url)
      const [wasEntered, returnHere] = [entered, location.bookmark()]
      Update.OnFailure(() => {
        entered = wasEntered
        loads.typedOn = undefined
        returnHere()
        scroll?.cancel()
      })
      loads.typedOn = isByUser ? undefined : shown?.match.page
      scroll?.notePosition()
      location.go(url, isReplacing, () => leaveGuard.nextEntry())
      if (movesFocus) scroll?.expect(url.hash)
      show()
    })
    scroll?.finishIfDrawn()
  }

  matcher.app = {
    ...matcher.app,
    titleOf,
    withGuesses: loaded => remote.withGuesses(loaded),
  }
  // A served page's state, which `hydrate` has yet to read, comes before the route's `update`.
  if (!findPageData(Update)) enter(matcher.current)
  Update.Hook({
    updating: () => leaveGuard.holdIfMoving(),
    preparing,
    prepared,
    failed,
    rendered,
    loading: () => !matcher.current.isSettled,
  })
  announceRefreshes(Update, () => [shown?.route, remote.isSending])

  return {
    leaveGuard,
    get isSending() {
      return remote.isSending
    },
    go: (url, how) => leaveGuard.whenSettled(() => go(url, how.isReplacing, how.isByUser)),
    send: (request, guess, loaded) => remote.send(request, guess, loaded),

    returned() {
      Update.Batch(() => {
        for (const sharer of sharers()) if (sharer.keys) sharer.returned?.()
        scroll?.expectReturn()
        show()
      })
    },

    reload() {
      const match = matcher.current
      match.retry()
      const outcome = loads.reload(match)
      Update.Guard(Update)
      return outcome
    },

    stop() {
      loads.stop()
      leaveGuard.stop()
    },
  }
}
