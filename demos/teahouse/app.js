// Both the browser and the server import this file. Each call makes an app of its own.

import { hydrate } from '../../dist/hydrate.js'
import { html } from '../../dist/nanny.js'
import { router } from '../../dist/router.js'
import { routes } from './pages.js'

export function createApp() {
  const pages = router(routes, { base: './' })
  const View = state => html`
    <nav class="row"><a href="./">Menu</a> <a href="about/">About</a></nav>
    <main>${pages.View(state)}</main>
  `
  return { View, Plugins: [pages, hydrate()] }
}
