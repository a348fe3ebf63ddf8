// The routes' `redirect`s.

import { type AppLocation, spelling } from './location.js'
import type { Match } from './match.js'
import type { Matcher } from './matcher.js'
import { type Definition, isCatchAll, type Page } from './routes.js'

const MAX_REDIRECTS = 20

const queryOf = ({ searchParams }: URL): string => `${[...searchParams].sort()}`

const coversOnePage = ({ chain, page }: Match, guard: Definition): boolean =>
  guard === chain.at(-1) && !isCatchAll(page as Page)

/** Notes how far the guards let the user in, and returns where one sends them instead. */
export function askGuards(
  matcher: Matcher,
  state: unknown,
  location: AppLocation,
): URL | undefined {
  const match = matcher.current

  function ask({ redirect }: Definition, at: Match): string | true | undefined {
    const answer = typeof redirect === 'function' ? redirect(state, at.route) : redirect
    if (!answer || answer === true || typeof answer === 'string') return answer || undefined
    throw new TypeError(
      `The redirect for ${at.path} must give a path, true or false. It cannot be async.`,
    )
  }

  function leadsAway(guard: Definition, answer: string): boolean {
    const [here, target] = [location.current, location.urlOf(answer)]
    if (/^[?#]/.test(answer)) return spelling(target) !== spelling(here)
    if (!matcher.isCurrentPath(target)) return true
    return queryOf(target) !== queryOf(here) && isSatisfiedAt(guard, target)
  }

  /** A guard that covers its own sign-in page never is, and must leave that page's query alone. */
  function isSatisfiedAt(guard: Definition, target: URL, step = 0): boolean {
    const answer = ask(guard, matcher.matchOf(target))
    const next = typeof answer === 'string' && location.urlOf(answer)
    if (!next || !matcher.isCurrentPath(next)) return true
    // A page's own guard may always give the tidy form of its query.
    if (queryOf(next) === queryOf(target)) return coversOnePage(match, guard) && !!target.search
    return step < MAX_REDIRECTS && isSatisfiedAt(guard, next, step + 1)
  }

  for (const [index, guard] of match.chain.entries()) {
    const answer = ask(guard, match)
    if (!answer || (answer !== true && !leadsAway(guard, answer))) continue
    match.admit(index)
    return answer === true ? undefined : location.urlOf(answer)
  }
  match.admit(match.chain.length)
}

/** The error for a trail of addresses that has come back to an earlier one, or that never ends. */
export function findCircle(trail: URL[]): Error | undefined {
  const isRepeating = new Set(trail.map(spelling)).size < trail.length
  if (!isRepeating && trail.length <= MAX_REDIRECTS) return
  const paths = trail.map(url => url.pathname + url.search).join(' → ')
  return new Error(`The redirects go in a circle: ${paths}. One of them has to let the user stay.`)
}
