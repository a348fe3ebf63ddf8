// Counts the times that a store would draw a view again for a reason other than its state, such as a
// resource's answer. React knows only of values, so the count stands for those.

import { Listeners } from '../core/listeners.js'
import type { Update } from '../core/types.js'

interface Redraws {
  count: number
  listeners: Listeners<() => void>
}

/** By each store's `Hook`, since a Provider's store is a stand-in for whichever one is running. */
const known = new WeakMap<object, Redraws>()

export function redrawsOf({ Hook }: Partial<Update<unknown>>): Redraws {
  const redraws = (Hook && known.get(Hook)) ?? { count: 0, listeners: new Listeners() }
  // A fake store in a test may have no `Hook`.
  if (!Hook || known.has(Hook)) return redraws
  known.set(Hook, redraws)
  let hasChanged = false

  function refreshed(): void {
    redraws.count++
    redraws.listeners.visit(listener => listener())
  }

  Hook({
    refreshed,
    changed() {
      hasChanged = true
    },
    rendered() {
      if (!hasChanged) refreshed()
      hasChanged = false
    },
  })
  return redraws
}
