// Both the browser and prerender.js import this file.

import { html } from '../../dist/nanny.js'
import { pages } from './pages.js'

export const first = {}

export const View = state => html`
  <nav class="row"><a href="./">Menu</a> <a href="about/">About</a></nav>
  <main>${pages.View(state)}</main>
`
