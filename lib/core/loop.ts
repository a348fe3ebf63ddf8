// The update loop: Before, new state, render, After, subscribers.
//
// Updates change `state` at once. The outermost call then runs rounds until the page has caught up,
// so an update made during a round is picked up by the next one and nothing is ever re-entered.

import { withAdvice } from './advice.js'
import type { Changed } from './contract.js'
import type { HookList } from './hooks.js'
import { Journal } from './journal.js'
import { Listeners } from './listeners.js'
import type { ReadSetting } from './settings.js'

const MAX_ROUNDS = 100

/** What the outermost call still has to do. */
interface Pending {
  needsRender?: boolean | undefined
  /** Whether `Before` has run for the coming round, which then owes an `After`. */
  isAnnounced?: boolean | undefined
  /** Whether `Before` has to wait for the next round. */
  isNested?: boolean
}

/** A render that has succeeded. */
interface Round {
  next: unknown
  owesAfter: boolean | undefined
  /** How much of the journal it shows. The rest was added while it ran. */
  length: number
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
  guard(work: () => unknown): void
  /** Takes what a callback returned. If that is a promise, its rejection is reported. */
  watch(outcome: unknown): void
  cleanUp(): void
}

export class Loop {
  readonly subscribers = new Listeners<(state: unknown, previous: unknown) => unknown>()
  readonly journal = new Journal()
  readonly #host: Host
  state: unknown
  phase: 'starting' | 'running' | 'stopped' = 'starting'
  /** The last state that was rendered. */
  #shown: unknown
  /** Gone while the app is idle. */
  #pending: Pending | undefined
  /** The hook that is running, if it is one that must not be re-entered. */
  #hook: 'updating' | 'changing' | undefined

  constructor(state: unknown, host: Host) {
    this.#host = host
    this.state = state
    this.#shown = state
  }

  /** Runs the plugins, whose updates are part of the first state, and renders. */
  start(plugins: (() => void)[]): void {
    const { hooks } = this.#host
    this.batch(pending => {
      // `Before` and `After` do not run for the first state.
      pending.isNested = pending.isAnnounced = true
      for (const plugin of plugins) hooks.start(() => this.batch(plugin))
      this.#shown = this.state
      const { next, length } = this.#draw(pending, true)
      this.#shown = next
      if (this.phase === 'starting') this.phase = 'running'
      hooks.ask('started', next, this.journal.commit(length))
      hooks.ask('rendered', next)
      this.#debug()
    })
  }

  /** Call inside a batch. `describe` is called once `Before` has run. */
  change(describe: () => Changed<unknown>): Changed<unknown> {
    if (this.#hook === 'changing') {
      throw new Error(withAdvice('A changing hook cannot update.', 'Use changed or preparing.'))
    }
    const pending = this.#pending as Pending
    if (!pending.isNested) this.#announce(pending)
    const change = describe()
    this.#runHook('changing', change)
    this.state = change.next
    this.journal.add(() => {
      this.state = change.before
    }, change)
    pending.needsRender = true
    return change
  }

  redraw(): unknown {
    return this.batch(pending => {
      pending.needsRender = true
    })
  }

  batch(work: (pending: Pending) => void): unknown {
    const isOutermost = !this.#pending
    if (isOutermost && !this.#hook && this.phase === 'running') this.#runHook('updating')
    if (this.phase === 'stopped') return this.state
    this.#pending ??= {}
    const pending = this.#pending
    const { needsRender, isAnnounced } = pending
    const before = this.state
    try {
      this.journal.attempt(() => work(pending))
    } catch (error) {
      Object.assign(pending, { needsRender, isAnnounced })
      if (isOutermost) this.#rest()
      throw error
    }
    if (this.#host.isSame(this.state, before)) this.state = before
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
    // A batch that rendered nothing may have left entries, which no later failure must take back.
    this.journal.commit(Infinity)
    if (this.phase === 'stopped') this.#host.cleanUp()
  }

  #runHook(name: 'updating' | 'changing', change?: Changed<unknown>): void {
    const outer = this.#hook
    this.#hook = name
    try {
      this.#host.hooks.run(name, change)
    } finally {
      this.#hook = outer
    }
  }

  #announce(pending: Pending): void {
    if (pending.isAnnounced) return
    pending.isAnnounced = true
    this.#host.watch(this.#host.setting('Before', this.#shown)?.(this.#shown))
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
      errors.unshift(error)
      this.#goBack(pending, errors)
    }
    this.#rest()
    if (errors.length) throw errors[0]
  }

  #runRound(pending: Pending, errors: unknown[]): void {
    const host = this.#host
    const previous = this.#shown
    if (!pending.isAnnounced) this.#announceAnyChange(pending)
    const { next, owesAfter, length } = this.journal.attempt(() =>
      this.#draw(pending, host.isFirstView()),
    )
    const changes = this.journal.commit(length)
    this.#shown = next
    if (changes.length) host.hooks.ask('changed', next, changes)
    host.hooks.ask('rendered', next)
    try {
      if (owesAfter) {
        this.#debug()
        host.watch(host.setting('After', next)?.(next))
      }
    } catch (error) {
      errors.push(error)
    }
    if (Object.is(next, previous)) return
    this.subscribers.visit(subscriber => host.guard(() => subscriber(next, previous)))
  }

  /** Takes back all that has not been rendered, and renders once more: the page may be half drawn. */
  #goBack(pending: Pending, errors: unknown[]): void {
    this.journal.takeBack(errors[0])
    pending.isAnnounced = false
    try {
      this.#runRound(pending, errors)
    } catch {
      // The first error is the one that explains what went wrong.
    }
    this.journal.takeBack(errors[0])
  }

  /** Renders, for as long as a plugin offers to mend what went wrong. */
  #draw(pending: Pending, isFirst?: boolean): Round {
    const { hooks } = this.#host
    for (let tries = 0; ; tries++) {
      try {
        const round = isFirst && !tries && hooks.has('starting') && this.#tryFirstRender(pending)
        return round || this.#render(pending)
      } catch (error) {
        if (tries < MAX_ROUNDS && hooks.ask('failed', error).includes(true)) continue
        hooks.ask('abandoned', error)
        throw error
      }
    }
  }

  /** `starting` hooks may try other data. Each failure is taken back, and `failed` hears of none. */
  #tryFirstRender(pending: Pending): Round | undefined {
    const { hooks } = this.#host
    const errors: unknown[] = []
    let round: Round | undefined
    const step = (): void => {
      try {
        round = this.#render(pending)
      } catch (error) {
        errors.push(error)
        hooks.ask('abandoned', error)
        throw error
      }
    }
    try {
      hooks.start(() => this.journal.attempt(step))
    } catch (error) {
      if (!errors.includes(error)) throw error
    }
    return round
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
    const round = { next: this.state, owesAfter: pending.isAnnounced, length: this.journal.length }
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
