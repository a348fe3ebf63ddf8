// A Provider's own store. It is needed during a render, which React may throw away without a word,
// so it runs only while something holds it.

import type { Update } from '../core/types.js'
import { Store } from '../store/index.js'

export interface Lease {
  /** Stands for whichever store is running. */
  store: Update<unknown>
  /** Keeps the store running, and starts it again if it must. Returns the function that lets go. */
  hold(): () => void
}

export function createLease(first: unknown): Lease {
  const holders = new Set<unknown>()
  let store: Update<unknown>

  function take(): () => void {
    if (!holders.size) store = Store<unknown>(first)
    function release(): void {
      if (holders.delete(release) && !holders.size) store.Destroy()
    }
    holders.add(release)
    return release
  }

  const releaseRender = take()
  queueMicrotask(releaseRender)

  return {
    store: new Proxy({} as Update<unknown>, { get: (_target, key) => Reflect.get(store, key) }),
    hold() {
      const release = take()
      releaseRender()
      return release
    },
  }
}
