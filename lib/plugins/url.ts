import type { PlainObject } from '../core/objects.js'
import { fromParameter, toParameter } from '../core/text-values.js'
import type { AnyPlugin, Update } from '../core/types.js'
import { shareLocation, sharers, writeLocation } from '../dom/location.js'

// Safari throws after 100 address changes in 30 seconds. A burst of 30, and then one every half
// second, stays under that and leaves some for a router.
const INTERVAL = 500
const BURST = 30
/** Enough to outlast a browser's limit. A page that may never change its address then gives up. */
const RETRIES = 70

/**
 * Keeps these keys of the state in the query string, so that a link or a reload brings them back.
 *
 * @example
 * Nanny({ search: '', page: 1, View, Plugins: [url('search', 'page')] })
 */
export function url(...keys: string[]): AnyPlugin {
  return (Update => globalThis.location && follow(Update as never, keys)) as AnyPlugin
}

function follow(Update: Update<unknown>, keys: string[]): () => void {
  const defaults = Update.Defaults
  let timer: ReturnType<typeof setTimeout> | undefined
  let nextTurn = 0
  let lastSearch = location.search

  function own(state: unknown, key: string): unknown {
    return Object.hasOwn(state as object, key) ? (state as PlainObject)[key] : undefined
  }

  /** Puts these keys' values in the address, leaving out those that equal their default. */
  function fill(address: URL, chosen: string[]): URL {
    for (const key of chosen) {
      const value = own(Update.State, key)
      const isDefault = value == null || toParameter(value) === toParameter(own(defaults, key))
      const text = isDefault ? null : toParameter(value)
      // Touching the parameters at all would respell the others.
      if (address.searchParams.get(key) === text) continue
      if (text === null) address.searchParams.delete(key)
      else address.searchParams.set(key, text)
    }
    return address
  }

  function write(retries = RETRIES): void {
    clearTimeout(timer)
    const address = fill(new URL(location.href), keys)
    const isDue = address.href !== location.href
    const isWritten = isDue && takeTurn() && writeLocation(address, true)
    lastSearch = location.search
    if (isWritten) for (const sharer of sharers()) Update.Guard(() => sharer.amended?.())
    else if (isDue && retries) timer = setTimeout(() => write(retries - 1), INTERVAL)
  }

  function takeTurn(): boolean {
    nextTurn = Math.max(nextTurn, Date.now() - BURST * INTERVAL)
    if (nextTurn > Date.now()) return false
    nextTurn += INTERVAL
    return true
  }

  function read(chosen: string[]): void {
    lastSearch = location.search
    const parameters = new URLSearchParams(lastSearch)
    const changes = chosen
      .map(key => [key, fromParameter(parameters.get(key), own(defaults, key))] as const)
      .filter(([key, value]) => toParameter(value) !== toParameter(own(Update.State, key)))
    if (changes.length) Update(Object.fromEntries(changes))
    write()
  }

  function readPresent(): void {
    const parameters = new URLSearchParams(location.search)
    read(keys.filter(key => parameters.has(key)))
  }

  function hasUnreadChange(): boolean {
    const [now, before] = [location.search, lastSearch].map(text => new URLSearchParams(text))
    return keys.some(key => now?.get(key) !== before?.get(key))
  }

  readPresent()
  Update.Subscribe(() => {
    if (!hasUnreadChange()) return write()
    // On Back, another listener may update first. Writing now would spoil the address.
    clearTimeout(timer)
    timer = setTimeout(() => write())
  })
  const stopSharing = shareLocation({
    keys,
    arrived: readPresent,
    // A jump to an anchor counts too, and must not undo a value that is waiting its turn.
    returned: () => read(location.search === lastSearch ? [] : keys),
    leaving(address) {
      const missing = keys.filter(key => !address.searchParams.has(key))
      fill(address, missing)
    },
  })
  return () => {
    stopSharing()
    write(0)
  }
}
