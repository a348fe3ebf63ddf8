// Who is signed in, and the rest of what several pages read.

import { resource } from 'nanny-ts/plugins'
import { Refusal, request, Token } from './api.js'
import type { State, User } from './types.js'

/** For `keep`: what a page shows depends on who asks. */
export const whoAsks = (): string => Token.State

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
  { keep: whoAsks },
)

/** Apart from the home page's own data, so that the articles show even if this fails. */
export const tags = resource(
  () => true,
  (_always, { signal }) => request<{ tags: string[] }>('GET', '/tags', { signal }),
)

/** A guard. `true` is "not known yet". */
export const membersOnly = (): string | boolean => (Token.State ? !session.Value : '/login')

export const guestsOnly = (): string | undefined => session.Value && '/'

export const isMe = (username: string): boolean => username === session.Value?.username
