// A server cannot read the browser's storage, so it rendered from the defaults. For React to hydrate
// its markup, this plugin works out what the state would be if nothing had been restored.

import type { Changing } from '../core/contract.js'
import { hasTag } from '../core/objects.js'
import type { Update } from '../core/types.js'

/** Hydration comes early. A store that has had more changes than this stops keeping them. */
const LIMIT = 100

export function keepServerState(Update: Update<unknown>): void {
  const area = Update.Setting('LocalStorageArea')
  // An area of the app's own, such as a cookie, may be one that the server restored from too.
  const isBrowserOnly = !area || hasTag(area, 'Storage')
  if (Object.is(Update.State, Update.Defaults) || !isBrowserOnly) return

  const changes: Changing<unknown>['apply'][] = []
  let state = Update.Defaults
  let isReplaying = false

  function refuseReplayed(): void {
    if (isReplaying) throw new Error('A transformer must not update the real state a second time.')
  }

  function keep(_state: unknown, made: Changing<unknown>[] = []): void {
    for (const { apply, source } of made) if (!source) changes.push(apply)
    if (changes.length > LIMIT) stop()
  }

  const stop = Update.Hook({
    updating: refuseReplayed,
    changing: refuseReplayed,
    started: keep,
    changed: keep,

    serverState() {
      isReplaying = true
      for (const apply of changes.splice(0)) {
        try {
          state = apply(state)
        } catch {
          // On the server it would have thrown too, and left the state as it was.
        }
      }
      isReplaying = false
      return state
    },
  })
}
