// Nanny State's routing, on the router's matching and addresses. The router is not started as a
// plugin, because Nanny State leaves every link without `Link` to the browser.

import { type RouteDefinition, router } from '../router/index.js'
import { isForBrowser, linkOf } from '../router/links.js'
import type { Route } from './types.js'

export interface Routing<S> {
  current(): { route: Route<S> | undefined; params: Record<string, string> }
  Link(path?: string): (event: Event) => void
}

export function createRouting<S>(
  routes: Route<S>[],
  firstPath: string | undefined,
  redraw: () => void,
): Routing<S> {
  // Each view gives back its own route, so that the router's View says which one matched.
  const convert = (route: Route<S>): RouteDefinition<unknown> => ({
    path: route.path,
    view: () => route,
    routes: route.routes?.map(convert),
  })
  const table = routes.map(convert)
  const inAddress = router(table)
  let pages = inAddress

  // A first path picks the page without changing the address, until the first navigation.
  if (typeof firstPath === 'string') {
    pages = router(table, { mode: 'memory' })
    pages.Go(firstPath)
  }

  function showAddress(): void {
    pages = inAddress
    redraw()
  }
  addEventListener('popstate', showAddress)

  return {
    current: () => ({ route: pages.View(undefined) as Route<S>, params: pages.Route.params }),

    Link: path => event => {
      const link = linkOf(event)
      if (link && isForBrowser(event as MouseEvent, link)) return
      event.preventDefault()
      const element = link ?? (event.currentTarget as Element)
      inAddress.Go(path || (element.getAttribute('href') ?? '/'))
      showAddress()
    },
  }
}
