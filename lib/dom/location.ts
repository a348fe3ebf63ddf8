// The page's one address, which routers and `url` plugins share. The browser tells nobody when a
// script changes it, so every change made here is passed on.

import { listen } from '../core/listen.js'

export interface Sharer {
  /** The parameters of the query that it keeps. */
  keys?: string[]
  /** A router is about to go to this address, which is still open to edits. */
  leaving?(address: URL): void
  /** A router has gone to a new address. */
  arrived?(): void
  /** The browser has changed the address itself, as Back does. */
  returned?(): void
  /** A `url` plugin has changed the query. */
  amended?(): void
}

/** Each entry is built on its own, so they meet under a registered symbol. */
export function sharers(): Set<Sharer> {
  const shared = globalThis as unknown as Record<symbol, Set<Sharer> | undefined>
  const key = Symbol.for('nanny.location')
  shared[key] ??= new Set()
  return shared[key]
}

/** Returns the function that stops sharing. */
export function shareLocation(sharer: Sharer): () => void {
  const stop = listen([globalThis], ['popstate'], () => sharer.returned?.())
  sharers().add(sharer)
  return () => {
    sharers().delete(sharer)
    stop()
  }
}

/** Says whether the browser took the change. Past their limits, Safari throws and Chrome ignores it. */
export function writeLocation(address: URL, isReplacing?: boolean): boolean {
  try {
    if (isReplacing) history.replaceState(history.state, '', address)
    else history.pushState(null, '', address)
  } catch {
    return false
  }
  return location.href === address.href
}
