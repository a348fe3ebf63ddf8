// The loads that are under way for one resource or router. The latest request wins.

import type { Update } from '../core/types.js'
import { type LoadError, toError } from './answer.js'

export interface Outcome {
  error?: LoadError | undefined
  value?: unknown
  /** False while a newer load runs. */
  isLast: boolean
}

/** What to load, and where the outcome goes. */
interface Job {
  load(signal: AbortSignal): Promise<unknown>
  /** Takes an outcome, which the app then renders. */
  settle(outcome: Outcome): void
}

interface Load {
  controller: AbortController
  hasBegun?: boolean
  /** Whether a reload started it by stopping another. Sparing it lets a slow server be polled. */
  isSpared: boolean
  /** Called when it is over. If a reload stops it, they pass to its successor. */
  waiters: (() => void)[]
}

export class Loads {
  readonly #Update: Update<unknown>
  #job: Job | undefined
  /** At most two: one that is spared, and the newest. */
  #running: Load[] = []
  /** Those that have been stopped or have ended. Their signals are aborted at the next start. */
  #ended: Load[] = []
  /** The waiters of the load that is to run once loading is no longer held. */
  #held: Load['waiters'] | undefined

  constructor(Update: Update<unknown>) {
    this.#Update = Update
  }

  /** Drops whatever is under way. Later loads are for this job, if there is one. */
  switchTo(job?: Job): void {
    const waiters = [...this.#stop(0), ...(this.#held ?? [])]
    this.#held = undefined
    this.#job = job
    for (const waiter of waiters) waiter()
  }

  start(delay?: number): void {
    this.#start({ isSpared: false, waiters: [] }, delay)
  }

  /** Loads again, and calls back just before the outcome is rendered. */
  reload(waiter: () => void): void {
    if (!this.#job) waiter()
    else if (this.#held) this.#held.push(waiter)
    else {
      const spared = this.#running[0]?.isSpared ? 1 : 0
      const isSpared = !!this.#running[spared]?.hasBegun
      this.#start({ isSpared, waiters: [...this.#stop(spared), waiter] })
    }
  }

  /** Stops what is under way, and lets nothing load until `release`. */
  hold(): void {
    this.#held ??= this.#stop(0)
  }

  release(): void {
    const waiters = this.#held
    this.#held = undefined
    if (waiters && this.#job) this.#start({ isSpared: false, waiters })
  }

  #stop(from: number): Load['waiters'] {
    const stopped = this.#running.splice(from)
    for (const { controller } of [...stopped, ...this.#ended.splice(0)]) controller.abort()
    return stopped.flatMap(load => load.waiters)
  }

  async #start(given: Omit<Load, 'controller'>, delay?: number): Promise<void> {
    const job = this.#job as Job
    const load: Load = { ...given, controller: new AbortController() }
    const { signal } = load.controller
    this.#running.push(load)
    // Even with no delay, this waits until the update is over and `Nanny` has returned.
    await (delay && wait(delay, signal))
    if (signal.aborted) return
    load.hasBegun = true
    let outcome: Omit<Outcome, 'isLast'>
    try {
      outcome = { value: await job.load(signal) }
    } catch (cause) {
      outcome = { error: toError(cause) }
    }
    // An update starts by catching up with other tabs, which may make this request an old one.
    const show = (): void => {
      if (!signal.aborted) this.#finish(load, job, outcome)
    }
    this.#Update.Guard(() => void this.#Update.Batch(show))
  }

  #finish(load: Load, job: Job, outcome: Omit<Outcome, 'isLast'>): void {
    const over = this.#running.splice(0, this.#running.indexOf(load) + 1)
    const waiters = over.flatMap(one => one.waiters)
    const [newer] = this.#running
    for (const older of over.slice(0, -1)) older.controller.abort()
    this.#ended.push(load)
    if (newer && outcome.error) {
      // The newer load may yet succeed.
      newer.waiters.push(...waiters)
      return
    }
    job.settle({ ...outcome, isLast: !newer })
    for (const waiter of waiters) waiter()
    this.#Update()
  }
}

function wait(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise(resolve => {
    const timer = setTimeout(resolve, milliseconds)
    signal.addEventListener('abort', () => clearTimeout(timer))
  })
}
