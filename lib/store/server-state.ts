// A server cannot read the browser's storage, so it rendered from the defaults. For React to hydrate
// its markup, this works out what the state would be if nothing had been restored.

import { momentsOf } from '../core/moments.js'
import { settingsReader } from '../core/settings.js'
import type { Update } from '../core/types.js'

/** Hydration comes early. A store that has had more changes than this stops keeping them. */
const LIMIT = 100

export function keepServerState(Update: Update<unknown>, options: unknown): void {
  const moments = momentsOf(Update)
  const { defaults, takesPatches } = moments
  const area = settingsReader(defaults, options, takesPatches)('LocalStorageArea')
  // An area of the app's own, such as a cookie, may be one that the server restored from too.
  const isBrowserOnly = !area || Object.prototype.toString.call(area) === '[object Storage]'
  if (Object.is(Update.State, defaults) || !isBrowserOnly) return

  const changes: ((read: () => unknown) => unknown)[] = []
  let state = defaults
  let isReplaying = false

  const stop = moments.listen({
    changing(apply) {
      if (isReplaying)
        throw new Error('A transformer must not update the real state a second time.')
      if (changes.push(apply) <= LIMIT) return
      stop()
      changes.length = 0
      moments.serverState = undefined
    },
  })

  moments.serverState = () => {
    isReplaying = true
    for (const apply of changes.splice(0)) {
      try {
        state = apply(() => state)
      } catch {
        // On the server it would have thrown too, and left the state as it was.
      }
    }
    isReplaying = false
    return state
  }
}
