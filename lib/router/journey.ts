// Takes a running app from page to page, at the moments of its update loop. A redirect or a load
// takes effect only once the render that calls for it has succeeded.

import { isSameList } from '../core/objects.js'
import { report } from '../core/report.js'
import type { Update } from '../core/types.js'
import { toError } from '../loading/answer.js'
import type { Address } from './address.js'
import type { Arrival } from './arrival.js'
import { askGuards, findCircle } from './guards.js'
import { createLoads } from './loads.js'
import type { Place } from './place.js'
import type { Route } from './types.js'
import type { Visit } from './visit.js'

export interface Journey {
  /** Renders the page for the current address. */
  show(): void
  reload(): Promise<void> | undefined
  stop(): void
}

export function startJourney(
  Update: Update<unknown>,
  address: Address,
  place: Place,
  arrival: Arrival | undefined,
  announce: (route: Route<unknown>, previous: Route<unknown>) => void,
): Journey {
  const defaultTitle = globalThis.document?.title
  const loads = createLoads(Update)
  /** The last render that succeeded. */
  let shown: { visit: Visit; search: string; route: Route<unknown>; entered?: Visit } | undefined
  /** What a page was last drawn from with no fault. A throw on the same is the state's doing. */
  let sound: unknown[] = []
  /** The visit whose title and update have been applied. */
  let entered: Visit | undefined
  /** The render under way: its visit's inputs, and the addresses that redirects have led through. */
  let attempt: { inputs: unknown[]; trail: URL[] } | undefined

  function enter(visit: Visit): void {
    if (visit === entered || visit.isWaiting) return
    entered = visit
    const { page, params, search } = visit
    if (arrival) document.title = page?.title ?? defaultTitle
    try {
      if (page?.update) Update(page.update(params))
    } catch (error) {
      // At the start, restored data may be to blame, and the app has its own way to deal with that.
      if (!shown) throw error
      Object.assign(visit, { error: toError(error), requested: search })
    }
  }

  function read(): void {
    if (attempt) return
    attempt = { inputs: [], trail: [] }
    // Every render gives a page that threw another chance.
    place.current().faults = []
  }

  function decide(): void {
    const visit = place.current()
    if (!visit.faults.length) {
      const target = askGuards(visit, Update.State, address)
      if (target) redirect(visit, target)
      else enter(visit)
    }
    if (attempt) attempt.inputs = visit.inputs
  }

  function redirect(from: Visit, target: URL): void {
    const trail = attempt?.trail as URL[]
    if (!trail.length) trail.push(address.current())
    trail.push(target)
    place.kept.push(from)
    const circle = findCircle(trail)
    address.propose(circle ? undefined : target)
    if (circle) {
      trail.length = 0
      place.current().faults = [circle]
    } else if (shown) arrival?.expect(target.hash)
    // Resources' sources may read the route.
    Update()
  }

  function rescue(error: unknown): boolean {
    const visit = place.current()
    if (isSameList(visit.inputs, sound) || !visit.canRetreat) return false
    visit.faults.push(toError(error))
    return true
  }

  function abandoned(): void {
    const wasRedirected = attempt?.trail.length
    attempt = undefined
    address.propose()
    if (wasRedirected) arrival?.cancel()
    // An update that waited for a guard was part of this render, and has gone back with the state.
    const isGuarded = place.current().chain.some(route => route.redirect)
    if (wasRedirected || (isGuarded && !shown)) entered = shown?.entered
  }

  function rendered(): void {
    const { inputs, trail } = attempt ?? { inputs: [], trail: [] }
    attempt = undefined
    if (trail.length && address.current() === trail.at(-1)) address.go(address.current(), true)
    const visit = place.current()
    // A view may have called Go, or `url()` may have added to the new address.
    if (isSameList(visit.inputs, inputs)) commit(visit)
    else Update()
  }

  function commit(visit: Visit): void {
    const previous = shown
    const { route, search, failures, isWaiting } = visit
    if (isWaiting && previous?.entered !== visit) entered = undefined
    shown = { visit, search, route, entered }
    sound = visit.faults.length ? [] : visit.inputs
    place.kept = [visit]
    loads.follow(visit)
    arrival?.rendered(failures.length > 0 || !(isWaiting || route.loading))
    tell(visit, failures)
    if (!previous || previous.route === route) return
    if (previous.visit !== visit || previous.search !== search) announce(route, previous.route)
    Update.Ask('refreshed')
  }

  /** Reports, once, each error that `failed` does not show. */
  function tell({ told, showsFailure }: Visit, failures: Error[]): void {
    for (const [index, error] of failures.entries()) {
      const isNews = !told.has(error.message) && (index > 0 || !showsFailure)
      told.add(error.message)
      if (isNews) report(Update, error)
    }
  }

  function show(): void {
    Update.Batch(() => {
      enter(place.current())
      Update()
    })
  }

  function reload(): Promise<void> | undefined {
    const visit = place.current()
    // Data that the view throws on is not worth showing again.
    if (visit.faults.length) Object.assign(visit, { hasData: false, data: undefined, faults: [] })
    visit.error = undefined
    const outcome = visit.page?.load && !visit.isWaiting ? loads.start(visit) : undefined
    Update.Guard(() => void Update())
    return outcome
  }

  enter(place.current())
  Update.Hook({ preparing: read, prepared: decide, failed: rescue, abandoned, rendered })
  return { show, reload, stop: loads.stop }
}
