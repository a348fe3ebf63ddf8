import type { Update } from '../core/types.js'
import { createAddress, type Mode } from './address.js'
import { createArrival } from './arrival.js'
import { isForBrowser, isInApp, linkOf } from './links.js'
import {
  findPage,
  type Page,
  pagesOf,
  paramsOf,
  type Route,
  type RouteDefinition,
  segmentsOf,
} from './routes.js'

export type { Route, RouteDefinition } from './routes.js'

/** A plugin that shows a page for each address. */
export interface Router<S> {
  <State extends S>(Update: Update<State>): () => void
  /** The current route's path, parameters and query. */
  readonly Route: Route
  /** The current page's view, for a hole in the app's own `View`. */
  View(state: S): unknown
  /** What to put in a link's `href` for a path. */
  Href(path: string): string
  /** Goes to a path. With `replace`, adds no history entry. */
  Go(path: string, options?: { replace?: boolean }): void
}

interface Options {
  /** The path that the app is served under, such as `/app`. */
  base?: string
  /** Where the route is kept: in the path (the default), in the hash, or in memory. */
  mode?: Mode
}

interface Match<S> {
  href: string
  /** The same for every address of one page, whatever its query and anchor. */
  id: string
  page: Page<S> | undefined
  route: Route
}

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
  routes: readonly RouteDefinition<S>[],
  { base = '', mode = 'history' }: Options = {},
): Router<S> {
  if (!/^(history|hash|memory)$/.test(mode)) {
    throw new TypeError(`The router's mode is history, hash or memory, not "${mode}".`)
  }
  const pages = pagesOf(routes)
  const address = createAddress(mode, base)
  const hasDocument = !!globalThis.document
  const arrival = hasDocument ? createArrival() : undefined
  let app: Update<unknown> | undefined
  let defaultTitle = ''
  let last: Match<S> | undefined
  let enteredId: string | undefined

  function match(): Match<S> {
    const url = address.current()
    if (last?.href === url.href) return last
    const inside = address.segmentsIn(url)
    const segments = inside ?? segmentsOf(url.pathname)
    const found = inside
      ? findPage(pages, inside)
      : pages.find(({ pattern }) => `${pattern}` === '*')
    const route = {
      path: `/${segments.join('/')}`,
      params: paramsOf(found?.pattern ?? [], segments),
      query: Object.fromEntries(url.searchParams),
    }
    last = { href: url.href, id: JSON.stringify(segments), page: found, route }
    return last
  }

  /** Applies the route's title and update, if the page is not the one already entered. */
  function enter(): void {
    const { id, page, route } = match()
    if (id === enteredId) return
    enteredId = id
    if (hasDocument) document.title = page?.title ?? defaultTitle
    if (page?.update) app?.(page.update(route.params))
  }

  function show(): void {
    app?.Batch(() => {
      enter()
      app?.()
    })
  }

  function navigate(url: URL, isReplacing?: boolean, isClick?: boolean): void {
    if (!app) {
      address.go(url, isReplacing)
      return
    }
    const before = match()
    app.Batch(() => {
      address.go(url, isReplacing)
      // A search box that calls Go with each letter must keep its focus.
      if (isClick || url.hash || match().id !== before.id) arrival?.expect(url.hash)
      show()
    })
    arrival?.finishIfDrawn()
  }

  function onClick(event: MouseEvent): void {
    const link = linkOf(event)
    if (!link || event.defaultPrevented || isForBrowser(event, link)) return
    // A widget that routes in memory has no say over the rest of the page.
    if (mode === 'memory' && !isInApp(event, app?.State)) return
    const url = address.resolve(link.getAttribute('href') as string)
    const segments = url && address.segmentsIn(url)
    if (!segments) return

    const isFile = /\.[a-z]\w*$/i.test(url.pathname) && mode !== 'hash'
    const isRouted = (findPage(pages, segments)?.pattern.at(-1) ?? '*') !== '*'
    const [target, anchor] = url.href.split('#')
    const isAnchor = anchor !== undefined && target === address.current().href.split('#')[0]
    if (isAnchor ? address.isReal() : isFile && !isRouted) return
    event.preventDefault()
    navigate(url, false, true)
  }

  function onPopState(): void {
    address.forget()
    show()
  }

  function plugin(Update: Update<unknown>): () => void {
    app = Update
    if (hasDocument) defaultTitle = document.title
    enteredId = undefined
    enter()
    globalThis.addEventListener?.('click', onClick)
    globalThis.addEventListener?.('popstate', onPopState)
    return () => {
      app = undefined
      globalThis.removeEventListener?.('click', onClick)
      globalThis.removeEventListener?.('popstate', onPopState)
    }
  }

  function View(state: S): unknown {
    const { page, route } = match()
    const content = page?.view?.(state, route)
    return arrival ? arrival.mark(content) : content
  }

  return Object.defineProperties(plugin, {
    Route: { get: () => match().route },
    View: { value: View },
    Href: { value: address.hrefOf },
    Go: {
      value: (path: string, options?: { replace?: boolean }) =>
        navigate(address.resolve(address.hrefOf(path)) as URL, options?.replace),
    },
  }) as Router<S>
}
