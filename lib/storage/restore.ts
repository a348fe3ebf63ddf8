// Starts an app on its stored data, and falls back if that data breaks a plugin or the first render.

import type { Changing } from '../core/contract.js'
import type { Update } from '../core/types.js'
import { withNestedDefaults } from './data.js'
import type { Shape } from './shape.js'

export function restore(
  Update: Update<unknown>,
  shape: Shape,
  data: unknown,
  giveUp: (error: unknown) => void,
): void {
  const put = (state: unknown): unknown => Update.Replace(() => state, { source: 'storage' })
  /** The states that a fallback starts from. `changes` is what has been done since. */
  let base = { restored: Update.Defaults, defaults: Update.Defaults }
  let changes: Changing<unknown>[] = []

  function starting(step: () => void): void {
    const before = Update.State
    const madeBefore = changes

    function worksOn(fallback: unknown): boolean {
      try {
        put(fallback)
        for (const { apply } of madeBefore) put(apply(Update.State))
        changes = madeBefore
        step()
        return true
      } catch {
        return false
      }
    }

    try {
      step()
    } catch (error) {
      const stored = shape.toData(base.restored)
      const filled = withNestedDefaults(stored, Update.Defaults)
      const whole = shape.combine(base.restored, filled)
      if (filled !== stored && worksOn(whole)) base.restored = whole
      else if (worksOn(base.defaults)) {
        stop()
        giveUp(error)
      } else {
        // The defaults fail too, so the data is not to blame.
        put(before)
        changes = madeBefore
        step()
      }
    }
  }

  base.restored = put(shape.combine(Update.Defaults, data))
  const stop = Update.Hook({
    starting,

    changing(change) {
      if (!change.source) changes = [...changes, change]
    },

    // An app with no View yet keeps its fallback for the first one, from the state that it has by then.
    rendered(restored) {
      if (Update.Setting('View')) stop()
      changes = []
      base = {
        restored,
        get defaults() {
          return shape.combine(restored, shape.toData(Update.Defaults))
        },
      }
    },
  })
}
