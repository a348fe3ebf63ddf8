// A router in an app that runs for one request on a server.

import type { Update } from '../core/types.js'
import type { PageOutcome, PageRequest } from '../loading/request.js'
import { type AppLocation, spelling } from './location.js'
import type { Matcher } from './matcher.js'
import { rooted, tailOf } from './modes/mode.js'

const withoutFragment = (url: URL): string => spelling(new URL('#', url))

export function serve(
  Update: Update<unknown>,
  request: PageRequest,
  location: AppLocation,
  matcher: Matcher,
): void {
  location.serve(request.path)
  // One request must not see what was loaded for an earlier one.
  matcher.keepOnly()
  const asked = withoutFragment(location.current)

  function outcome(): PageOutcome {
    const { route, faults } = matcher.current
    const hasMoved = withoutFragment(location.current) !== asked
    return {
      title: route.title,
      redirect: hasMoved ? rooted(tailOf(location.current)) : undefined,
      isFound: matcher.isFound,
      error: route.error,
      isViewToBlame: faults.includes(route.error as Error),
    }
  }

  Update.Hook({ 'nanny:outcome': outcome })
}
