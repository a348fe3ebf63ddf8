// The routes' `redirect`s.

import { type AppLocation, spelling } from './location.js'
import type { Match } from './match.js'
import { segmentsOf } from './routes.js'

const MAX_REDIRECTS = 20

/** Notes how far the guards let the user in, and returns where one sends them instead. */
export function askGuards(match: Match, state: unknown, location: AppLocation): URL | undefined {
  for (const [index, { redirect }] of match.chain.entries()) {
    const answer = typeof redirect === 'function' ? redirect(state, match.route) : redirect
    if (!answer) continue
    if (answer !== true && typeof answer !== 'string') {
      throw new TypeError(
        `The redirect for ${match.path} must give a path, true or false. It cannot be async.`,
      )
    }
    const target = answer === true ? undefined : location.urlOf(answer)
    if (target && isHere(target, location.current, answer as string)) continue
    match.admit(index)
    return target
  }
  match.admit(match.chain.length)
}

function isHere(target: URL, here: URL, written: string): boolean {
  if (/^[?#]/.test(written)) return spelling(target) === spelling(here)
  return JSON.stringify(segmentsOf(target.pathname)) === JSON.stringify(segmentsOf(here.pathname))
}

/** The error for a trail of addresses that has come back to an earlier one, or that never ends. */
export function findCircle(trail: URL[]): Error | undefined {
  const isRepeating = new Set(trail.map(spelling)).size < trail.length
  if (!isRepeating && trail.length <= MAX_REDIRECTS) return
  const paths = trail.map(url => url.pathname + url.search).join(' → ')
  return new Error(`The redirects go in a circle: ${paths}. One of them has to let the user stay.`)
}
