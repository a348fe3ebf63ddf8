// The app, and what every page may need of it. It knows of no page, so imports point one way.

import { Nanny, type Update as UpdateOf } from 'nanny-ts'
import { connect, resource } from 'nanny-ts/plugins'
import { router } from 'nanny-ts/router'
import { Refusal, request, Token } from './api.js'
import type { State, User } from './types.js'

export const pages = router<State>([], { mode: 'hash' })

/** Who is signed in. */
export const session = resource(
  (_state: State) => Token.State || null,
  async (_token, { signal, Update }) => {
    try {
      return (await request<{ user: User }>('GET', '/user', { signal })).user
    } catch (error) {
      // A fault of the server or the network may pass, so then the token is kept.
      const isRefused = error instanceof Refusal && error.status >= 400 && error.status < 500
      if (isRefused && !signal.aborted) {
        Token('')
        Update({ problems: ['Your session has ended. Sign in again.'] })
      }
      throw error
    }
  },
)

/** Apart from the home page's own data, so that the articles show even if this fails. */
export const tags = resource(
  () => /^\/(tag\/|$)/.test(pages.Route.path),
  (_isHome, { signal }) => request<{ tags: string[] }>('GET', '/tags', { signal }),
)

export const Update: UpdateOf<State> = Nanny<State>(
  { drafts: {}, problems: [] },
  {
    Plugins: [connect(Token), session, tags, pages],
    LocalStorageKey: 'conduit-drafts',
    LocalStorageOnly: ['drafts'],
  },
)

pages.Subscribe(() => Update({ problems: [] }))

// What a page shows depends on who asks.
Token.Subscribe(pages.Reload)

/** A guard. `true` is "not known yet". */
export const membersOnly = (): string | boolean => (Token.State ? !session.Value : '/login')

export const guestsOnly = (): string | undefined => session.Value && '/'

export const isMe = (username: string): boolean => username === session.Value?.username
