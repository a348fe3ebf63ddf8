import { Listeners } from '../core/listeners.js'
import type { Update } from '../core/types.js'
import { shareLocation, sharers } from '../dom/location.js'
import { createAddress } from './address.js'
import { createArrival } from './arrival.js'
import { intercept } from './intercept.js'
import { type Journey, startJourney } from './journey.js'
import { isInApp } from './links.js'
import { createPlace } from './place.js'
import { type Definition, pagesOf } from './routes.js'
import type { Options, Route, RouteDefinition, Router } from './types.js'

export type { Route, RouteDefinition, Router } from './types.js'

type Subscriber = (route: Route<unknown>, previous: Route<unknown>) => void

/**
 * Pages and links. Add the result to `Plugins`, and call its `View` inside the app's own.
 *
 * @example
 * const pages = router([
 *   { path: '/', view: Home },
 *   { path: '/users/:id', view: (state, route) => User(route.params.id) },
 * ])
 * Nanny({ View: state => html`<main>${pages.View(state)}</main>`, Plugins: [pages] })
 */
export function router<S = unknown>(
  routes: readonly RouteDefinition<S, Route<unknown>>[],
  options: Options = {},
): Router<S> {
  const pages = pagesOf(routes as Definition[])
  const address = createAddress(options)
  const place = createPlace(address, pages)
  const arrival = globalThis.document ? createArrival(address) : undefined
  const subscribers = new Listeners<Subscriber>()
  let app: Update<unknown> | undefined
  let journey: Journey | undefined

  function navigate(url: URL, isReplacing?: boolean, isByUser?: boolean): void {
    if (!app) {
      address.go(url, isReplacing)
      return
    }
    const before = place.current()
    app.Batch(() => {
      arrival?.leave()
      address.go(url, isReplacing)
      // A search box that calls Go with each letter must keep its focus.
      if (isByUser || url.hash || place.current() !== before) arrival?.expect(url.hash)
      journey?.show()
    })
    arrival?.finishIfDrawn()
  }

  function follow(url: URL, event: Event): void {
    // A widget that routes in memory has no say over the rest of the page.
    if (options.mode === 'memory' && !isInApp(event, app?.State)) return
    event.preventDefault()
    navigate(url, false, true)
  }

  function returned(): void {
    address.forget()
    app?.Batch(() => {
      // What `url()` keeps comes back in the same render as the page.
      for (const sharer of sharers()) if (sharer.keys) sharer.returned?.()
      arrival?.expectReturn()
      journey?.show()
    })
  }

  function announce(route: Route<unknown>, previous: Route<unknown>): void {
    subscribers.visit(subscriber => app?.Guard(() => void subscriber(route, previous)))
  }

  function plugin(Update: Update<unknown>): () => void {
    app = Update
    journey = startJourney(Update, address, place, arrival, announce)
    const canWait = pages.some(page => page.load || page.chain.some(route => route.redirect))
    const stops = [
      journey.stop,
      intercept(address, pages, follow),
      shareLocation({ returned, amended: () => Update() }),
      canWait ? arrival?.keepPositions() : undefined,
    ]
    return () => {
      app = journey = undefined
      for (const stop of stops) stop?.()
    }
  }

  return Object.defineProperties(plugin, {
    Route: { get: () => place.current().route },
    View: { value: (state: S) => place.current().draw(state, arrival?.mark ?? (same => same)) },
    Href: { value: address.hrefOf },
    Go: {
      value: (path: string, how?: { replace?: boolean }) =>
        navigate(address.urlOf(path), how?.replace),
    },
    Reload: { value: async () => journey?.reload() },
    Subscribe: { value: (subscriber: Subscriber) => subscribers.add(subscriber) },
  }) as Router<S>
}
