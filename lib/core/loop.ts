// The update loop: Before, new state, render, After, subscribers.
//
// Updates change `state` at once. The outermost call then runs rounds until the page has caught up,
// so an update made during a round is picked up by the next one and nothing is ever re-entered.

import { withAdvice } from './advice.js'
import type { HookList } from './hooks.js'
import { Listeners } from './listeners.js'
import type { ReadSetting } from './settings.js'

const MAX_ROUNDS = 100

/** What the outermost call still has to do. */
interface Pending {
  needsRender?: boolean
  /** Whether `Before` has run for the coming round, which then owes an `After`. */
  isAnnounced?: boolean
  /** Whether `Before` has to wait for the next round. */
  isNested?: boolean
}

/** A state that has been rendered. */
interface Round {
  next: unknown
  owesAfter: boolean | undefined
}

/** What the loop needs from the app around it. */
export interface Host {
  hooks: HookList
  setting: ReadSetting
  isSame(state: unknown, other: unknown): boolean
  render(state: unknown): void
  isFirstView(): boolean | undefined
  /** Runs work at once, unless something else on the page is in the middle of being drawn. */
  whenFree(work: () => void): void
  /** Runs work that has no caller to throw to. */
  guard(work: () => void): void
  cleanUp(): void
}

export class Loop {
  readonly subscribers = new Listeners<(state: unknown, previous: unknown) => void>()
  readonly #host: Host
  state: unknown
  phase: 'starting' | 'running' | 'stopped' = 'starting'
  /** The last state that was rendered. */
  #shown: unknown
  /** Gone while the app is idle. */
  #pending: Pending | undefined
  #isInUpdatingHook = false

  constructor(state: unknown, host: Host) {
    this.#host = host
    this.state = state
    this.#shown = state
  }

  /** Runs `boot`, whose updates are part of the first state, and renders. */
  start(boot: () => void): void {
    this.batch(pending => {
      // `Before` and `After` do not run for the first state.
      pending.isNested = pending.isAnnounced = true
      boot()
      this.#shown = this.state
      this.#shown = this.#draw(pending, true).next
      if (this.phase === 'starting') this.phase = 'running'
      this.#host.hooks.ask('started', this.#shown)
      this.#host.hooks.ask('rendered', this.#shown)
      this.#debug()
    })
  }

  change(next: () => unknown): unknown {
    return this.batch(pending => {
      if (!pending.isNested) this.#announce(pending)
      this.state = next()
      pending.needsRender = true
    })
  }

  redraw(): unknown {
    return this.batch(pending => {
      pending.needsRender = true
    })
  }

  batch(work: (pending: Pending) => void): unknown {
    if (!this.#pending) this.#letPluginsGoFirst()
    if (this.phase === 'stopped') return this.state
    const isOutermost = !this.#pending
    const before = this.state
    this.#pending ??= {}
    const pending = this.#pending
    try {
      work(pending)
      if (this.#host.isSame(this.state, before)) this.state = before
    } catch (error) {
      this.state = isOutermost ? this.#shown : before
      if (isOutermost) this.#rest()
      throw error
    }
    if (isOutermost) this.#host.whenFree(() => this.#runRounds(pending))
    return this.state
  }

  stop(): void {
    this.phase = 'stopped'
    this.subscribers.clear()
    // In the middle of an update, the cleanup waits until the renderer is done with the page.
    if (!this.#pending) this.#host.whenFree(() => this.#rest())
  }

  #rest(): void {
    this.#pending = undefined
    if (this.phase === 'stopped') this.#host.cleanUp()
  }

  #letPluginsGoFirst(): void {
    if (this.#isInUpdatingHook || this.phase !== 'running') return
    this.#isInUpdatingHook = true
    try {
      this.#host.hooks.run('updating')
    } finally {
      this.#isInUpdatingHook = false
    }
  }

  #announce(pending: Pending): void {
    if (pending.isAnnounced) return
    pending.isAnnounced = true
    this.#host.setting('Before', this.#shown)?.(this.#shown)
  }

  #announceAnyChange(pending: Pending): void {
    if (this.#host.isSame(this.state, this.#shown)) this.state = this.#shown
    else this.#announce(pending)
  }

  #runRounds(pending: Pending): void {
    // An `After` that throws must not keep the subscribers from a state that the page shows.
    const errors: unknown[] = []
    pending.isNested = true
    try {
      untilSettled(pending, () => this.#runRound(pending, errors))
    } catch (error) {
      this.state = this.#shown
      throw error
    } finally {
      this.#rest()
    }
    if (errors.length) throw errors[0]
  }

  #runRound(pending: Pending, errors: unknown[]): void {
    const host = this.#host
    const previous = this.#shown
    this.#announceAnyChange(pending)
    const { next, owesAfter } = this.#drawOrGoBack(pending)
    this.#shown = next
    host.hooks.ask('rendered', next)
    try {
      if (owesAfter) {
        this.#debug()
        host.setting('After', next)?.(next)
      }
    } catch (error) {
      errors.push(error)
    }
    if (Object.is(next, previous)) return
    this.subscribers.visit(subscriber => host.guard(() => void subscriber(next, previous)))
  }

  #drawOrGoBack(pending: Pending): Round {
    try {
      return this.#draw(pending, this.#host.isFirstView())
    } catch (error) {
      this.state = this.#shown
      try {
        // The page may be half drawn.
        this.#draw(pending)
        this.#host.hooks.ask('rendered', this.#shown)
      } catch {
        // The first error is the one that explains what went wrong.
      }
      throw error
    }
  }

  /** Renders, for as long as a plugin offers to mend what went wrong. */
  #draw(pending: Pending, isFirst?: boolean): Round {
    for (let tries = 0; ; tries++) {
      try {
        return isFirst && !tries ? this.#renderFirst(pending) : this.#render(pending)
      } catch (error) {
        if (tries < MAX_ROUNDS && this.#host.hooks.ask('failed', error).includes(true)) continue
        this.#host.hooks.ask('abandoned', error)
        throw error
      }
    }
  }

  /** A `starting` hook may try other data first, so `failed` hears only of the last attempt. */
  #renderFirst(pending: Pending): Round {
    const errors: unknown[] = []
    let round: Round | undefined
    this.#host.hooks.start(() => {
      if (errors.length) this.#host.hooks.ask('abandoned', errors.pop())
      try {
        round = this.#render(pending)
      } catch (error) {
        errors.push(error)
        throw error
      }
    })
    return round ?? this.#render(pending)
  }

  #render(pending: Pending): Round {
    const host = this.#host
    pending.needsRender = true
    untilSettled(pending, () => {
      pending.needsRender = false
      host.hooks.run('preparing')
      if (!pending.needsRender) host.hooks.run('prepared')
      if (pending.needsRender) this.#announceAnyChange(pending)
    })
    const round = { next: this.state, owesAfter: pending.isAnnounced }
    host.render(this.state)
    pending.isAnnounced = false
    return round
  }

  #debug(): void {
    if (this.#host.setting('Debug', this.#shown)) console.log(this.#shown)
  }
}

function untilSettled(pending: Pending, step: () => void): void {
  for (let round = 0; pending.needsRender; round++) {
    if (round > MAX_ROUNDS) {
      throw new Error(
        withAdvice('Endless Update loop.', 'A View, hook or subscriber calls Update every time.'),
      )
    }
    step()
  }
}
