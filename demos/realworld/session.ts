// Who is signed in, and the guards that follow from it.

import { resource } from 'nanny-ts/plugins'
import { Refusal, request, Token } from './api.js'
import { Update } from './main.js'
import type { User } from './types.js'

export const session = resource(
  () => Token.State || null,
  async (_token, { signal }) => {
    try {
      return (await request<{ user: User }>('GET', '/user', { signal })).user
    } catch (error) {
      // Any other failure may pass, so the token is kept.
      if (error instanceof Refusal && error.status === 401 && !signal.aborted) {
        Token('')
        Update({ problems: ['Your session has ended. Sign in again.'] })
      }
      throw error
    }
  },
)

/** `true` is "not known yet". */
export const membersOnly = (): string | boolean => (Token.State ? !session.Value : '/login')

export const guestsOnly = (): string | undefined => session.Value && '/'

export const isMe = (username: string): boolean => username === session.Value?.username
