// Signing in, signing up and settings. These fields are the user's, so no failure can clear them.

import { html, type Template } from 'nanny-ts'
import { page } from 'nanny-ts/router'
import { path, request, Token } from './api.js'
import { guestsOnly, membersOnly, session } from './app.js'
import { moveDrafts } from './editor.js'
import { SubmitButton } from './parts.js'
import { sendOnSubmit } from './send.js'
import type { Here, State, User } from './types.js'

function Field(label: string, name: string, autocomplete: string, text?: string | null): Template {
  const type = name === 'email' || name === 'password' ? name : 'text'
  return html`
    <label class="field">
      ${label} <input name=${name} type=${type} autocomplete=${autocomplete} defaultValue=${text}>
    </label>
  `
}

/** With a token, the session loads, and the route's guard leads on to the home page. */
function signInAt(route: Here, address: string): (event: Event) => void {
  return sendOnSubmit(route, async user => {
    const answer = await request<{ user: User }>('POST', address, { body: { user } })
    Token(answer.user.token)
  })
}

const SignIn = (_state: State, route: Here): Template => html`
  <div class="container narrow"><form onsubmit=${signInAt(route, '/users/login')}>
    <h1>Sign in</h1>
    <p><a href=${route.Href('/register')}>Need an account?</a></p>
    ${Field('Email', 'email', 'email')}
    ${Field('Password', 'password', 'current-password')}
    ${SubmitButton(route, 'Sign in')}
  </form></div>
`

const SignUp = (_state: State, route: Here): Template => html`
  <div class="container narrow"><form onsubmit=${signInAt(route, '/users')}>
    <h1>Sign up</h1>
    <p><a href=${route.Href('/login')}>Have an account?</a></p>
    ${Field('Username', 'username', 'username')}
    ${Field('Email', 'email', 'email')}
    ${Field('Password', 'password', 'new-password')}
    ${SubmitButton(route, 'Sign up')}
  </form></div>
`

function saveSettings(route: Here): (event: Event) => void {
  return sendOnSubmit(route, async (fields, form) => {
    const before: Record<string, unknown> = { ...session.Value }
    // Only what was changed here is sent, since another tab may have changed the rest.
    const changed = Object.entries(fields).filter(([name, text]) => text !== (before[name] ?? ''))
    const body = { user: Object.fromEntries(changed) }
    const { user } = await request<{ user: User }>('PUT', '/user', { body })
    route.Update(moveDrafts(`${before.email}`, user.email))
    if (form.isConnected) route.Go(path`/profile/${user.username}`)
    Token(user.token)
    await session.Reload()
  })
}

function signOut(route: Here): void {
  route.Go('/')
  Token('')
}

function Settings(_state: State, route: Here): Template {
  const user = session.Value
  return html`
    <div class="container narrow"><form onsubmit=${saveSettings(route)}>
      <h1>Your Settings</h1>
      ${Field('Address of your picture', 'image', 'photo', user?.image)}
      ${Field('Username', 'username', 'username', user?.username)}
      <label class="field">About you <textarea name="bio" rows="4" defaultValue=${user?.bio}></textarea></label>
      ${Field('Email', 'email', 'email', user?.email)}
      ${Field('New password', 'password', 'new-password')}
      <p class="row">
        ${SubmitButton(route, 'Update Settings')}
        <button type="button" class="btn-outline-danger" onclick=${() => signOut(route)}>Or click here to logout</button>
      </p>
    </form></div>
  `
}

export const signIn = page({ path: '/login', title: 'Sign in', redirect: guestsOnly, view: SignIn })

export const signUp = page({
  path: '/register',
  title: 'Sign up',
  redirect: guestsOnly,
  view: SignUp,
})

export const settings = page({
  path: '/settings',
  title: 'Settings',
  redirect: membersOnly,
  view: Settings,
})
