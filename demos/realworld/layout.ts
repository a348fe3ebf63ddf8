// The frame around every page, where each failure is shown.

import { html, type Template } from 'nanny-ts'
import type { Route } from 'nanny-ts/router'
import { API_ADDRESS, path, problemsOf, Token } from './api.js'
import { pages, session, tags } from './app.js'
import { Avatar, NavLink } from './parts.js'
import type { State } from './types.js'

export const Layout = (state: State, content: unknown, route: Route<unknown>): Template => html`
  <nav class="navbar container row" aria-label="Site">
    <a class="navbar-brand" href=${pages.Href('/')}>conduit</a>
    ${NavLink('/', 'Home')} ${AccountLinks()}
  </nav>
  <div class="problems container" role="alert">${Problems(state, route)}</div>
  <main aria-busy=${route.loading}>${content}</main>
  <footer class="container">
    <small>
      The RealWorld app, written with nanny-ts.
      ${!API_ADDRESS && 'There is no server: the API runs in this page, and keeps what you write in this browser. Use a made-up password.'}
    </small>
  </footer>
`

function AccountLinks(): unknown {
  const user = session.Value
  if (!Token.State) return [NavLink('/login', 'Sign in'), NavLink('/register', 'Sign up')]
  return (
    user && [
      NavLink('/editor', 'New Article'),
      NavLink('/settings', 'Settings'),
      NavLink(path`/profile/${user.username}`, [Avatar(user, 'user-pic'), user.username]),
    ]
  )
}

function Problems(state: State, route: Route<unknown>): unknown {
  const failures = [route.error, session.Error, tags.Error]
  const problems = [...new Set([...state.problems, ...failures.flatMap(problemsOf)])]
  if (!problems.length) return
  return html`
    <ul class="error-messages">${problems.map(problem => html`<li>${problem}</li>`)}</ul>
    ${failures.some(Boolean) && html`<button onclick=${retry}>Try again</button>`}
  `
}

function retry(): void {
  for (const loader of [session, tags]) if (loader.Error) loader.Reload()
  pages.Reload()
}

export const Loading = (): unknown => !session.Error && html`<p class="container">Loading…</p>`

export const Failed = (): Template => html`<h1 class="container">This page could not be shown</h1>`

export const NotFound = (): Template => html`<h1 class="container">Page not found</h1>`
