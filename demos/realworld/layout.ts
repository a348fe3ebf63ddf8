// The frame around every page, where each failure is shown.

import { html, type Template } from 'nanny-ts'
import { API_ADDRESS, path, problemsOf, Token } from './api.js'
import { session, tags } from './app.js'
import { Avatar, NavLink } from './parts.js'
import type { Here, State } from './types.js'

export const Layout = (state: State, content: unknown, route: Here): Template => html`
  <nav class="navbar container row" aria-label="Site">
    <a class="navbar-brand" href=${route.Href('/')}>conduit</a>
    ${NavLink(route, '/', 'Home')} ${AccountLinks(route)}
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

function AccountLinks(route: Here): unknown {
  const user = session.Value
  if (!Token.State)
    return [NavLink(route, '/login', 'Sign in'), NavLink(route, '/register', 'Sign up')]
  return (
    user && [
      NavLink(route, '/editor', 'New Article'),
      NavLink(route, '/settings', 'Settings'),
      NavLink(route, path`/profile/${user.username}`, [Avatar(user, 'user-pic'), user.username]),
    ]
  )
}

function Problems(state: State, route: Here): unknown {
  const failures = [route.error, session.Error, /^\/(tag\/|$)/.test(route.path) && tags.Error]
  const problems = [...new Set([...state.problems, ...failures.flatMap(problemsOf)])]
  if (!problems.length) return
  return html`
    <ul class="error-messages">${problems.map(problem => html`<li>${problem}</li>`)}</ul>
    ${failures.some(Boolean) && html`<button onclick=${() => retry(route)}>Try again</button>`}
  `
}

function retry(route: Here): void {
  for (const loader of [session, tags]) if (loader.Error) loader.Reload()
  route.Reload()
}

export const Loading = (): unknown => !session.Error && html`<p class="container">Loading…</p>`

export const Failed = (): Template => html`<h1 class="container">This page could not be shown</h1>`

export const NotFound = (): Template => html`<h1 class="container">Page not found</h1>`
