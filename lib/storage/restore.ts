// Starts an app on its stored data, and falls back if that data breaks a plugin or the first render.

import type { Changing } from '../core/contract.js'
import type { Update } from '../core/types.js'
import { withNestedDefaults } from './data.js'
import type { Shape } from './shape.js'

/** The states to try for some stored data, the most faithful first. */
export function statesFor(Update: Update<unknown>, shape: Shape, data: unknown): unknown[] {
  const readings = new Set([data, withNestedDefaults(data, Update.Defaults)])
  return [...readings].map(reading => shape.combine(Update.State, reading))
}

export function restore(
  Update: Update<unknown>,
  states: unknown[],
  giveUp: (error: unknown) => void,
): void {
  const [restored, ...fallbacks] = [...states, Update.Defaults]
  const put = (state: unknown): unknown => Update.Replace(() => state, { source: 'storage' })
  /** What plugins have done to the first state, to be done again to a fallback. */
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
      const used = fallbacks.findIndex(worksOn) + 1
      fallbacks.splice(0, used)
      if (!used) {
        // The defaults fail too, so the data is not to blame.
        put(before)
        changes = madeBefore
        step()
      } else if (!fallbacks.length) {
        stop()
        giveUp(error)
      }
    }
  }

  put(restored)
  const stop = Update.Hook({
    starting,
    started: () => stop(),
    changing(change) {
      if (!change.source) changes = [...changes, change]
    },
  })
}
