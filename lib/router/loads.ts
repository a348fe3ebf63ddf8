// Runs the `load` of the page that is showing.

import type { Update } from '../core/types.js'
import { createLatest } from '../loading/latest.js'
import type { Visit } from './visit.js'

export interface Loads {
  /** Starts a load if the page needs one, and stops one that it does not need. */
  follow(visit: Visit): void
  start(visit: Visit): Promise<void>
  stop(): void
}

export function createLoads(Update: Update<unknown>): Loads {
  const latest = createLatest(Update)
  let served: Visit | undefined

  function stop(): void {
    latest.cancel()
    if (served?.isLoading) Object.assign(served, { isLoading: false, requested: undefined })
    served = undefined
  }

  function start(visit: Visit): Promise<void> {
    served = Object.assign(visit, { requested: visit.search, isLoading: true, error: undefined })
    visit.told.clear()
    const { route, page } = visit
    return latest.start({
      load: signal => page?.load?.(route, { signal, Update }),
      settle: (error, data) =>
        Object.assign(visit, { isLoading: false }, error ? { error } : { data, hasData: true }),
    })
  }

  function follow(visit: Visit): void {
    if (visit !== served || visit.isWaiting) stop()
    if (visit.isDue && !visit.isWaiting) start(visit)
  }

  return { follow, start, stop }
}
