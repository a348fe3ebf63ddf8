// A page's title: that of the innermost route that has one to give.

import { report } from '../core/report.js'
import type { Update } from '../core/types.js'
import type { Match } from './match.js'

type TitleOf = (match: Match) => string | undefined

/** Only titles that are text count here. */
export const fixedTitleOf: TitleOf = match =>
  match.chain
    .map(route => route.title)
    .filter(title => typeof title === 'string')
    .at(-1)

export function titleReader(Update: Update<unknown>): TitleOf {
  const told = new WeakSet<Match>()
  return match => {
    if (match.isWaiting) return fixedTitleOf(match)
    for (const route of [...match.chain].reverse()) {
      const { title, load } = route
      if (typeof title === 'string') return title
      // Nested routes do not inherit a load, so only a page's own can have data.
      const hasData = !load || (route === match.chain.at(-1) && match.loaded)
      try {
        const text = hasData && title?.(Update.State, match.route)
        if (text) return String(text)
      } catch (error) {
        if (!told.has(match)) report(Update, error)
        told.add(match)
      }
    }
  }
}

/** Keeps the document's title up to date. */
export interface Titles {
  enter(match: Match): void
  rendered(match: Match): void
}

export function createTitles(Update: Update<unknown>, titleOf: TitleOf): Titles {
  const siteTitle = document.title
  let written: string | undefined

  /** A served page came with its title, which stays until the route has all that its own needs. */
  let isFirstLoad = true

  return {
    enter(match) {
      const before = [document.title, written] as const
      Update.OnFailure(() => ([document.title, written] = before))
      document.title = written = fixedTitleOf(match) ?? siteTitle
    },

    rendered(match) {
      isFirstLoad &&= !match.isSettled
      const keepsServed = isFirstLoad && Update.Ask('served').includes(true)
      if (match.isWaiting && !keepsServed) return
      const title = keepsServed ? siteTitle : (titleOf(match) ?? siteTitle)
      // The app may have set a title of its own since, which stays until the route's changes.
      if (title !== written) document.title = written = title
    },
  }
}
