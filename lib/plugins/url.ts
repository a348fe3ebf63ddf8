import { DEFAULTS } from '../core/markers.js'
import type { PlainObject } from '../core/objects.js'
import type { AnyPlugin, Update } from '../core/types.js'
import { ARRIVED, LEAVING } from '../router/events.js'
import { fromParameter, toParameter } from './query-values.js'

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
  // Saved data is restored before plugins start, so the state no longer shows the defaults.
  const defaults = (Update as { [DEFAULTS]?: unknown })[DEFAULTS] ?? Update.State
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
    const { href } = fill(new URL(location.href), keys)
    if (href !== location.href) replaceAddress(href)
    lastSearch = location.search
    if (href !== location.href && retries) timer = setTimeout(() => write(retries - 1), INTERVAL)
  }

  function replaceAddress(href: string): void {
    nextTurn = Math.max(nextTurn, Date.now() - BURST * INTERVAL)
    if (nextTurn > Date.now()) return
    nextTurn += INTERVAL
    try {
      history.replaceState(history.state, '', href)
    } catch {
      // `write` tries again, as it does when Chrome ignores the call.
    }
  }

  function read(chosen: string[]): void {
    const parameters = new URL(location.href).searchParams
    const changes = chosen
      .map(key => [key, fromParameter(parameters.get(key), own(defaults, key))] as const)
      .filter(([key, value]) => toParameter(value) !== toParameter(own(Update.State, key)))
    if (changes.length) Update(Object.fromEntries(changes))
    write()
  }

  function readPresent(): void {
    const parameters = new URL(location.href).searchParams
    read(keys.filter(key => parameters.has(key)))
  }

  const listeners = Object.entries<EventListener>({
    // A jump to an anchor fires this too, and must not undo a value that is waiting its turn.
    popstate: () => read(location.search === lastSearch ? [] : keys),
    [ARRIVED]: readPresent,
    [LEAVING](event) {
      const address = (event as CustomEvent<URL>).detail
      const missing = keys.filter(key => !address.searchParams.has(key))
      fill(address, missing)
    },
  })

  readPresent()
  Update.Subscribe(() => {
    // On Back, a router may update before the address has been read. Writing now would spoil it.
    if (globalThis.event?.type !== 'popstate') return write()
    clearTimeout(timer)
    timer = setTimeout(() => write())
  })
  for (const [type, listener] of listeners) addEventListener(type, listener)
  return () => {
    for (const [type, listener] of listeners) removeEventListener(type, listener)
    write(0)
  }
}
