import { Listeners } from '../core/listeners.js'
import type { Update } from '../core/types.js'
import { shareLocation } from '../dom/location.js'
import type { Loaded } from '../loading/kept.js'
import { type Guess, sendAlone } from '../loading/remote.js'
import { requestOf } from '../loading/request.js'
import { draw } from './draw.js'
import { intercept } from './intercept.js'
import { isInside } from './links.js'
import { AppLocation } from './location.js'
import { Matcher } from './matcher.js'
import { membersOf } from './members.js'
import { type Navigation, startNavigation } from './navigation.js'
import type { Definition } from './routes.js'
import { createScroll } from './scroll.js'
import { serve } from './serve.js'
import { fixedTitleOf } from './title.js'
import type { GivenRoute, Options, Route, Router } from './types.js'

export { page } from './page.js'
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
  routes: readonly GivenRoute<S>[] = [],
  options: Options = {},
): Router<S> {
  const location = new AppLocation(options)
  const matcher = new Matcher(location, {
    withGuesses: loaded => loaded.value,
    titleOf: fixedTitleOf,
    isSending,
    membersOf: match =>
      membersOf(match, matcher, { Update: app, Go, Href, Reload, isSending, send }),
  })
  const scroll = globalThis.document ? createScroll(location, { isWidget, isServed }) : undefined
  const subscribers = new Listeners<Subscriber>()
  let app: Update<unknown> | undefined
  let navigation: Navigation | undefined
  let stopKeeping: (() => void) | undefined

  /** A widget that routes in memory has no say over the rest of the page. */
  function isWidget(): boolean {
    const element = options.mode === 'memory' && app?.Setting('Element')
    return !!element && element !== 'body' && element !== globalThis.document?.body
  }

  function isServed(): boolean {
    return !!app?.Ask('served').includes(true)
  }

  function takeLink(url: URL, event: Event): void {
    const { Element } = (app?.State ?? {}) as { Element?: unknown }
    if (options.mode === 'memory' && !isInside(event, Element)) return
    event.preventDefault()
    navigation?.go(url, { isByUser: true })
  }

  function Go(path: string, how?: { replace?: boolean }): void {
    const url = location.urlOf(path)
    if (navigation) navigation.go(url, { isReplacing: how?.replace })
    else location.go(url, how?.replace)
  }

  function Href(path: string): string {
    return location.hrefOf(path)
  }

  async function Reload(): Promise<void> {
    await navigation?.reload()
  }

  function isSending(): boolean {
    return !!navigation?.isSending
  }

  function send(request: unknown, guess?: Guess, loaded?: Loaded): Promise<unknown> {
    return navigation ? navigation.send(request, guess, loaded) : sendAlone(request)
  }

  function Define(given: readonly unknown[]): void {
    matcher.define(given as Definition[])
    if (app && matcher.canWait) stopKeeping ??= scroll?.keepPositions()
  }

  function followBrowser(Update: Update<unknown>, running: Navigation): (() => void)[] {
    return [
      intercept(location, matcher, takeLink),
      shareLocation({
        refuses: () => running.leaveGuard.refusesMove(),
        returned: () => Update.Guard(running.returned),
        amended: () => Update(),
      }),
    ]
  }

  function plugin(Update: Update<unknown>): () => void {
    const request = requestOf(Update, app)
    app = Update
    if (request) serve(Update, request, location, matcher)
    else {
      if (matcher.canWait) stopKeeping ??= scroll?.keepPositions()
      scroll?.expectReturn(true)
    }
    const running = startNavigation(Update, {
      location,
      matcher,
      scroll: request ? undefined : scroll,
      isWidget: isWidget(),
      announce: (route, previous) =>
        subscribers.visit(subscriber => Update.Guard(() => subscriber(route, previous))),
    })
    navigation = running
    const stops = [running.stop, ...(request ? [] : followBrowser(Update, running))]
    return () => {
      for (const stop of [...stops, stopKeeping]) stop?.()
      app = navigation = stopKeeping = undefined
    }
  }

  Define(routes)
  return Object.defineProperties(plugin, {
    Route: { get: () => matcher.current.route },
    Sending: { get: isSending },
    View: { value: (state: S) => draw(matcher.current, state, scroll?.mark) },
    Href: { value: Href },
    Go: { value: Go },
    Define: { value: Define },
    Reload: { value: Reload },
    Send: {
      value: (request: unknown, guess?: Guess) => send(request, guess, matcher.current.loaded),
    },
    Subscribe: { value: (subscriber: Subscriber) => subscribers.add(subscriber) },
  }) as Router<S>
}
