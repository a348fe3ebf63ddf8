// The update loop: Before, new state, render, save, After, subscribers.
//
// Updates change `state` at once. The outermost call then runs rounds until the page has caught up,
// so an update made during a round is picked up by the next one and nothing is ever re-entered.

import { withAdvice } from './advice.js'
import type { Emit } from './moments.js'
import type { ReadSetting } from './settings.js'

const MAX_ROUNDS = 100

type Subscriber = (state: unknown, previous: unknown) => void

/** A state that has been rendered, and what is still to do for it. */
interface Round {
  next: unknown
  owesAfter: boolean
  owesSave: boolean
}

/** What the loop needs from the app around it. */
export interface Host {
  setting: ReadSetting
  emit: Emit
  isSame(state: unknown, other: unknown): boolean
  /** Runs before each outermost call, and may itself update. */
  catchUp(): void
  render(state: unknown): void
  save(state: unknown): void
  /** Runs work that has no caller to throw to. */
  guard(work: () => void): void
  cleanUp(): void
}

export interface Loop {
  current(): unknown
  /** Runs `boot`, whose updates are part of the first state until it calls `showFirst`. */
  start(boot: (showFirst: (mayRescue: boolean) => void) => void): void
  change(next: () => unknown): unknown
  batch(work: () => void): unknown
  redraw(): unknown
  subscribe(subscriber: Subscriber): () => void
  stop(): void
}

export function createLoop(state: unknown, host: Host): Loop {
  const subscribers = new Set<Subscriber>()
  let shown = state
  let isBusy = false
  let isStopped = false
  /** Whether `Before` has to wait for the next round. */
  let isNested = false
  /** Whether `Before` has run for the coming round, which then owes an `After`. */
  let isAnnounced = false
  let needsRender = false
  let needsSave = false

  function batch(work: () => void): unknown {
    const isOutermost = !isBusy
    if (isOutermost && !isStopped) host.catchUp()
    if (isStopped) return state
    const before = state
    isBusy = true
    try {
      work()
      if (host.isSame(state, before)) state = before
      if (isOutermost) runRounds()
    } catch (error) {
      state = isOutermost ? shown : before
      throw error
    } finally {
      if (isOutermost) {
        isBusy = isNested = isAnnounced = needsRender = needsSave = false
        if (isStopped) host.cleanUp()
      }
    }
    return state
  }

  function announce(): void {
    isAnnounced = true
    host.setting('Before', shown)?.(shown)
  }

  function announceAnyChange(): void {
    if (host.isSame(state, shown)) state = shown
    else if (!isAnnounced) announce()
  }

  function runRounds(): void {
    // An `After` that throws must not keep the subscribers from a state that the page shows.
    const errors: unknown[] = []
    isNested = true
    untilSettled(() => runRound(errors))
    if (errors.length) throw errors[0]
  }

  function untilSettled(step: () => void): void {
    for (let round = 0; needsRender; round++) {
      if (round > MAX_ROUNDS) {
        throw new Error(
          withAdvice('Endless Update loop.', 'A View, hook or subscriber calls Update every time.'),
        )
      }
      step()
    }
  }

  function runRound(errors: unknown[]): void {
    announceAnyChange()
    const previous = shown
    const { next, owesAfter, owesSave } = drawOrGoBack()
    shown = next
    if (owesSave) host.save(next)
    host.emit('rendered')
    try {
      if (owesAfter) {
        debug()
        host.setting('After', next)?.(next)
      }
    } catch (error) {
      errors.push(error)
    }
    if (Object.is(next, previous)) return
    for (const subscriber of [...subscribers]) {
      if (subscribers.has(subscriber)) host.guard(() => subscriber(next, previous))
    }
  }

  function drawOrGoBack(): Round {
    try {
      return draw(true)
    } catch (error) {
      state = shown
      try {
        // The page may be half drawn.
        draw(true)
        host.emit('rendered')
      } catch {
        // The first error is the one that explains what went wrong.
      }
      throw error
    }
  }

  function draw(mayRescue: boolean): Round {
    let round: Round | undefined
    try {
      prepare()
      round = { next: state, owesAfter: isAnnounced, owesSave: needsSave }
      isAnnounced = needsSave = false
      host.render(state)
      return round
    } catch (error) {
      if (!mayRescue || !host.emit('rescue', error)) {
        host.emit('abandoned', error)
        throw error
      }
      isAnnounced ||= !!round?.owesAfter
      needsSave ||= !!round?.owesSave
      return draw(true)
    }
  }

  /** Lets plugins work out what the coming render shows. */
  function prepare(): void {
    needsRender = true
    untilSettled(() => {
      needsRender = false
      host.emit('read')
      if (!needsRender) host.emit('decide')
      if (needsRender) announceAnyChange()
    })
  }

  function debug(): void {
    if (host.setting('Debug', shown)) console.log(shown)
  }

  return {
    batch,
    current: () => state,

    start: boot =>
      batch(() => {
        isNested = true
        boot(mayRescue => {
          // No hook runs for the first state.
          isAnnounced = true
          shown = state
          shown = draw(mayRescue).next
          host.emit('started', shown)
          host.emit('rendered')
          debug()
        })
      }),

    change: next =>
      batch(() => {
        if (!isNested && !isAnnounced) announce()
        state = next()
        needsRender = needsSave = true
      }),

    redraw: () =>
      batch(() => {
        needsRender = true
      }),

    subscribe(subscriber) {
      // A wrapper, so that one function can be subscribed twice and stopped once.
      const entry: Subscriber = (next, previous) => subscriber(next, previous)
      subscribers.add(entry)
      return () => void subscribers.delete(entry)
    },

    stop() {
      isStopped = true
      subscribers.clear()
      // In the middle of an update, `batch` cleans up once the renderer is done with the page.
      if (!isBusy) host.cleanUp()
    },
  }
}
