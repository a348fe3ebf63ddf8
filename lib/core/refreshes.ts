import { isSameList } from './objects.js'
import type { Update } from './types.js'

/** For a plugin that views read: asks `refreshed` after each render in which `read` gives something new. */
export function announceRefreshes(Update: Update<unknown>, read: () => unknown[]): void {
  let announced: unknown[] | undefined
  Update.Hook({
    rendered() {
      const before = announced
      announced = read()
      if (before && !isSameList(before, announced)) Update.Ask('refreshed')
    },
  })
}
