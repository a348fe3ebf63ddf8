// Starts an app on its stored data, and falls back if that data breaks a plugin or the first render.

import type { Changing } from '../core/contract.js'
import type { Update } from '../core/types.js'
import type { Shape } from './shape.js'

export function restore(
  Update: Update<unknown>,
  shape: Shape,
  data: unknown,
  giveUp: (error: unknown) => void,
): void {
  const { Defaults } = Update
  const put = (state: unknown): unknown => Update.Replace(() => state, { source: 'storage' })
  /** What plugins have done to the first state, to be done again to a fallback. */
  let changes: Changing<unknown>[] = []

  function starting(step: () => void): void {
    const before = Update.State
    const madeBefore = [...changes]
    try {
      step()
    } catch (error) {
      try {
        put(Defaults)
        for (const { apply } of madeBefore) put(apply(Update.State))
        step()
      } catch {
        // The defaults fail too, so the data is not to blame.
        put(before)
        changes = madeBefore
        step()
        return
      }
      stop()
      giveUp(error)
    }
  }

  put(shape.combine(Defaults, data))
  const stop = Update.Hook({
    starting,
    changing: change => change.source || changes.push(change),
    started: () => stop(),
  })
}
