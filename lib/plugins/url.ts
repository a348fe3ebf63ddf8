import type { PlainObject } from '../core/objects.js'
import { fromParameter, toParameter } from '../core/text-values.js'
import type { AnyPlugin, Update } from '../core/types.js'
import {
  isLocationHeld,
  readLocation,
  replaceLocation,
  shareLocation,
  sharers,
} from '../dom/location.js'

/**
 * Keeps these keys of the state in the query string, so that a link or a reload brings them back.
 *
 * @example
 * Nanny({ search: '', page: 1, View, Plugins: [url('search', 'page')] })
 */
export function url(...keys: string[]): AnyPlugin {
  return (Update => globalThis.location && keepInAddress(Update as never, keys)) as AnyPlugin
}

function keepInAddress(Update: Update<unknown>, keys: string[]): () => void {
  const defaults = Update.Defaults
  let timer: ReturnType<typeof setTimeout> | undefined
  /** The browser's own query, when this last looked. */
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

  function write(): void {
    clearTimeout(timer)
    // A refused move is being reversed, and the entry that is current for now is not ours.
    if (isLocationHeld()) {
      writeSoon()
      return
    }
    const address = fill(readLocation(), keys)
    const isDue = address.href !== readLocation().href
    if (isDue) replaceLocation(address)
    lastSearch = location.search
    if (isDue) for (const sharer of sharers()) Update.Guard(() => sharer.amended?.())
  }

  function writeSoon(): void {
    clearTimeout(timer)
    timer = setTimeout(write, isLocationHeld() ? 50 : 0)
  }

  function read(chosen: string[]): void {
    lastSearch = location.search
    const parameters = readLocation().searchParams
    const changes = chosen
      .map(key => [key, fromParameter(parameters.get(key), own(defaults, key))] as const)
      .filter(([key, value]) => toParameter(value) !== toParameter(own(Update.State, key)))
    if (changes.length) Update(Object.fromEntries(changes))
    write()
  }

  function readPresent(): void {
    const parameters = readLocation().searchParams
    read(keys.filter(key => parameters.has(key)))
  }

  function hasUnreadChange(): boolean {
    const [now, before] = [location.search, lastSearch].map(text => new URLSearchParams(text))
    return keys.some(key => now?.get(key) !== before?.get(key))
  }

  readPresent()
  Update.Subscribe(() => {
    // On Back, another listener may update first. Writing now would spoil the address.
    if (hasUnreadChange()) writeSoon()
    else write()
  })
  const stopSharing = shareLocation({
    keys,
    arrived: readPresent,
    caughtUp() {
      lastSearch = location.search
    },
    // A jump to an anchor counts too, and must not undo a value that is waiting its turn.
    returned: () => read(location.search === lastSearch ? [] : keys),
    leaving(address) {
      const missing = keys.filter(key => !address.searchParams.has(key))
      fill(address, missing)
    },
  })
  return () => {
    write()
    clearTimeout(timer)
    stopSharing()
  }
}
