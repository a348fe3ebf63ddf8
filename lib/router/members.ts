// What a page can do through its route, so that it need import neither the router nor `Update`.

import { isSameList } from '../core/objects.js'
import type { Update } from '../core/types.js'
import type { Loaded } from '../loading/kept.js'
import type { Guess } from '../loading/remote.js'
import type { Match } from './match.js'
import type { Matcher } from './matcher.js'
import type { Members, Route } from './types.js'

interface Actions extends Pick<Members<unknown, unknown>, 'Go' | 'Href' | 'Reload'> {
  Update: Update<unknown> | undefined
  isSending(): boolean
  send(request: unknown, guess?: Guess, loaded?: Loaded): Promise<unknown>
}

const placeOf = (match: Match): unknown[] => [match, match.search, ...match.subject.owner]

export function membersOf(match: Match, matcher: Matcher, actions: Actions): PropertyDescriptorMap {
  const place = placeOf(match)

  // A handler may outlive its page, and its guess would not suit another's data.
  function Send(request: unknown, guess?: Guess): Promise<unknown> {
    const isHere = isSameList(place, placeOf(matcher.current))
    return actions.send(request, guess, isHere ? match.loaded : undefined)
  }

  return {
    Update: { value: actions.Update },
    Go: { value: actions.Go },
    Href: { value: actions.Href },
    Reload: { value: actions.Reload },
    Send: { value: Send },
    Sending: { get: actions.isSending },
  }
}

/** On a server each load has an `Update` of its own, which notes that it was used. */
export function withUpdate(route: Route<unknown>, Update: Update<unknown>): Route<unknown> {
  if ((route as Route<unknown, unknown>).Update === Update) return route
  return Object.create(Object.prototype, {
    ...Object.getOwnPropertyDescriptors(route),
    Update: { value: Update },
  })
}
