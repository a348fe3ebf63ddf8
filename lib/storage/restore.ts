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
  let restored = put(shape.combine(Update.Defaults, data))
  let defaults = (): unknown => Update.Defaults
  let changes: Changing<unknown>[] = []

  function worksOn(fallback: unknown, step: () => void): boolean {
    try {
      Update.Batch(() => {
        put(fallback)
        for (const { apply } of changes) put(apply(Update.State))
        step()
      })
      return true
    } catch {
      return false
    }
  }

  const stop = Update.Hook({
    starting(step) {
      try {
        step()
      } catch (error) {
        const stored = shape.toData(restored)
        const filled = withNestedDefaults(stored, Update.Defaults)
        const whole = shape.combine(restored, filled)
        if (filled !== stored && worksOn(whole, step)) restored = whole
        else {
          // If the defaults fail too, the data is not to blame.
          if (!worksOn(defaults(), step)) throw error
          stop()
          giveUp(error)
        }
      }
    },

    // These are needed before any render has made them final, so `changed` would be too late.
    changing(change) {
      const before = changes
      if (!change.source) changes = [...changes, change]
      Update.OnFailure(() => (changes = before))
    },

    // An app with no View yet keeps its fallback for the first one, from the state that it has by then.
    rendered(state) {
      if (Update.Setting('View')) stop()
      changes = []
      restored = state
      defaults = () => shape.combine(state, shape.toData(Update.Defaults))
    },
  })
}
