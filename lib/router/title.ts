// The document's title: that of the innermost route that has one to give.

import { report } from '../core/report.js'
import type { Update } from '../core/types.js'
import type { Match } from './match.js'

export interface Titles {
  /** Call on entering a page. Until it is rendered, only titles that are text count. */
  enter(match: Match): void
  rendered(match: Match): void
}

export function createTitles(Update: Update<unknown>): Titles {
  const siteTitle = document.title
  const told = new WeakSet<Match>()
  let written: string | undefined

  function titleOf(match: Match, isRendered: boolean): string {
    for (const route of [...match.chain].reverse()) {
      const { title, load } = route
      if (typeof title === 'string') return title
      // Nested routes do not inherit a load, so only a page's own can have data.
      const hasData = !load || (route === match.chain.at(-1) && match.loaded)
      try {
        const text = isRendered && hasData && title?.(Update.State, match.route)
        if (text) return String(text)
      } catch (error) {
        if (!told.has(match)) report(Update, error)
        told.add(match)
      }
    }
    return siteTitle
  }

  return {
    enter(match) {
      document.title = written = titleOf(match, false)
    },

    rendered(match) {
      if (match.isWaiting) return
      const title = titleOf(match, true)
      // The app may have set a title of its own since, which stays until the route's changes.
      if (title !== written) document.title = written = title
    },
  }
}
