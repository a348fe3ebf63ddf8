// The page's one address, which routers and `url` plugins share. The browser tells nobody when a
// script changes it, so every change made here is passed on.

import { listen } from '../core/listen.js'

// Safari throws after 100 address changes in 10 seconds, and older versions in 30. A burst of 30, and
// then one every half second, stays under both.
const INTERVAL = 500
const BURST = 30
/** Enough to outlast a browser's limit. A page that may never change its address then gives up. */
const RETRIES = 70

export interface Sharer {
  /** The parameters of the query that it keeps. */
  keys?: string[]
  /** A router is about to go to this address, which is still open to edits. */
  leaving?(address: URL): void
  /** A router has gone to a new address. */
  arrived?(): void
  /** The browser has changed the address itself, as Back does. `true` keeps that from the others. */
  refuses?(): boolean
  /** The same, if nobody has refused. */
  returned?(): void
  /** A `url` plugin has changed the query. */
  amended?(): void
  /** The browser has taken a change that had to wait. */
  caughtUp?(): void
}

interface Change {
  href: string
  /** For a new entry in the history: its state. */
  entry?: { state: unknown } | undefined
  /** The browser's address when the change was asked for. If that has moved on, the change is void. */
  over: string
}

interface Shared {
  sharers: Set<Sharer>
  nextTurn: number
  waiting?: Change | undefined
  /** While a refused move is being reversed: the address that still counts. */
  held?: string | undefined
  stopWaiting?: () => void
  stopListening?: () => void
}

/** Each entry is built on its own, so they meet under a registered symbol. */
function shared(): Shared {
  const page = globalThis as unknown as Record<symbol, Shared | undefined>
  const key = Symbol.for('nanny.address')
  page[key] ??= { sharers: new Set(), nextTurn: 0 }
  return page[key]
}

export const sharers = (): Sharer[] => [...shared().sharers]

/** Returns the function that stops sharing. */
export function shareLocation(sharer: Sharer): () => void {
  const page = shared()
  if (!page.sharers.size) page.stopListening = listen([globalThis], ['popstate'], onReturn)
  page.sharers.add(sharer)
  return () => {
    page.sharers.delete(sharer)
    if (page.sharers.size) return
    flush(0)
    page.stopListening?.()
    Object.assign(page, { nextTurn: 0, waiting: undefined, held: undefined })
  }
}

function onReturn(): void {
  if (sharers().some(sharer => sharer.refuses?.())) return
  shared().waiting = undefined
  // A router goes first, and brings back what `url()` keeps in the same render as its page.
  const inOrder = sharers().sort((one, other) => +!!one.keys - +!!other.keys)
  for (const sharer of inOrder) sharer.returned?.()
}

function waitingChange(): Change | undefined {
  const { waiting } = shared()
  return waiting?.over === location.href ? waiting : undefined
}

/** The address as the app has it. The browser may be a moment behind. */
export function readLocation(): URL {
  return new URL(shared().held ?? waitingChange()?.href ?? location.href)
}

export function holdLocation(href: string | undefined): void {
  shared().held = href
}

export const isLocationHeld = (): boolean => !!shared().held

/** Changes the current entry of the history. It may have to wait its turn. */
export function replaceLocation({ href }: URL): void {
  const page = shared()
  const isFirstInLine = !waitingChange()
  page.waiting = { href, entry: waitingChange()?.entry, over: location.href }
  page.nextTurn = Math.max(page.nextTurn, Date.now() - BURST * INTERVAL)
  if (page.nextTurn <= Date.now()) flush(RETRIES)
  else if (isFirstInLine) flushSoon(RETRIES)
}

/** Adds an entry to the history, once the one that is being left has its last address. */
export function pushLocation({ href }: URL, state: unknown): void {
  flush(0)
  shared().waiting = { href, entry: { state }, over: location.href }
  flush(RETRIES)
}

function flush(retries: number): void {
  const page = shared()
  const change = globalThis.location && waitingChange()
  page.stopWaiting?.()
  if (!change) return
  page.nextTurn = Math.min(page.nextTurn, Date.now()) + INTERVAL
  try {
    if (change.entry) history.pushState(change.entry.state, '', change.href)
    else history.replaceState(history.state, '', change.href)
  } catch {
    // Past their limits, Safari throws and Chrome ignores it.
  }
  if (location.href === change.href) {
    page.waiting = undefined
    for (const sharer of sharers()) sharer.caughtUp?.()
  } else if (retries) flushSoon(retries - 1)
}

function flushSoon(retries: number): void {
  const now = (): void => flush(retries)
  const timer = setTimeout(now, INTERVAL)
  // These may leave the page, whose entry must have its last address by then.
  const stop = listen([globalThis], ['click', 'submit', 'pagehide'], now, true)
  shared().stopWaiting?.()
  shared().stopWaiting = () => {
    clearTimeout(timer)
    stop()
  }
}
