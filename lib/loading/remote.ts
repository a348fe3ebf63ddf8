// Data on a server: its loads, and the changes that are sent to it, each with a guess at its result.

import type { Update } from '../core/types.js'
import { readAnswer, toError } from './answer.js'
import { Kept, type Loaded, type Subject } from './kept.js'
import { Loads, type Outcome } from './loads.js'
import { type Load, requestOf, servedAnswer } from './request.js'

/** These say that the user may not see the data any more, or that it is gone. */
const REFUSALS = [401, 403, 404, 410]

export type Guess = (value: unknown) => unknown

export interface Job {
  subject: Subject
  /** What `recall` gave for the subject, which is now showing. */
  recalled: Loaded | undefined
  delay: number | undefined
  load: Load
  /** `isWithdrawn` says that the recalled answer must not be shown any longer. */
  settle(outcome: Outcome, isWithdrawn: boolean): void
}

interface Sent {
  guess: Guess | undefined
  /** The data that the guess was made for. */
  loaded: Loaded | undefined
  /** Why the update that was to show its guess failed. */
  refusal?: { error: unknown }
}

export class Remote {
  readonly kept: Kept
  readonly #Update: Update<unknown>
  readonly #loads: Loads
  /** Those that have neither failed nor been followed by a load. */
  readonly #sending = new Set<Sent>()
  /** The guessed requests that are out. A load could bring their rows a second time, so none runs. */
  readonly #holding = new Set<Sent>()
  #guesses: Sent[] = []
  /** Those whose first render is still to come. */
  readonly #unproven = new Set<Sent>()
  #guessed: { base: Loaded; guesses: Sent[]; value: unknown } | undefined

  constructor(Update: Update<unknown>) {
    this.#Update = Update
    this.#loads = new Loads(Update)
    this.kept = new Kept(Update)
    Update.Hook({ rendered: () => this.#accept() })
  }

  get isSending(): boolean {
    return this.#sending.size > 0
  }

  /** Whether the render under way is a guess's first. If it fails, the guess is to blame. */
  get isGuessing(): boolean {
    return this.#unproven.size > 0
  }

  /** A loaded value with its guesses laid over it. It keeps its identity until either changes. */
  withGuesses(base: Loaded): unknown {
    const guesses = this.#guesses
    if (!guesses.length) return base.value
    if (this.#guessed?.guesses !== guesses || this.#guessed.base !== base) {
      const value = guesses.filter(sent => sent.loaded === base).reduce(tryGuess, base.value)
      this.#guessed = { base, guesses, value }
    }
    return this.#guessed.value
  }

  /** An answer that can show without waiting: one that came with the page, or a kept one. */
  recall(subject: Subject): Loaded | undefined {
    return servedAnswer(this.#Update, subject) ?? this.kept.find(subject)
  }

  stop(): void {
    this.#holding.clear()
    this.#guesses = []
    this.#loads.switchTo()
  }

  /** Loads something else. The guesses stay for as long as the old value does. */
  switchTo(job: Job): void {
    const Update = this.#Update
    const { subject, recalled } = job
    const request = requestOf(Update)
    let isUnconfirmed = !!recalled && !recalled.isServed

    function load(signal: AbortSignal): Promise<unknown> {
      const context = { signal, Update, fetch: globalThis.fetch?.bind(globalThis) }
      return request ? request.load(subject, job.load, context) : readAnswer(job.load(context))
    }

    const settle = (outcome: Outcome): void => {
      const { error, value, isLast } = outcome
      const guesses = this.#guesses
      Update.OnFailure(() => {
        this.#guesses = guesses
        this.kept.drop(subject)
      })
      if (!error) this.#guesses = []
      if (!error && isLast) this.kept.add(subject, value)
      else this.kept.drop(subject)
      job.settle(outcome, isUnconfirmed && REFUSALS.includes(error?.status as number))
      isUnconfirmed = false
    }

    this.#holding.clear()
    this.#loads.switchTo({ load, settle })
    if (recalled?.isServed) this.kept.add(subject, recalled.value)
    else this.#loads.start(request ? undefined : job.delay)
  }

  reload(): Promise<void> {
    return new Promise(resolve => this.#loads.reload(resolve))
  }

  /** `loaded` holds what has been loaded, if anything has. */
  async send(request: unknown, guess: Guess | undefined, loaded?: Loaded): Promise<unknown> {
    expectRequest(request)
    const sent: Sent = { guess: loaded && guess, loaded }
    sent.guess?.(this.withGuesses(loaded as Loaded))
    this.#Update.Batch(() => this.#begin(sent))
    // Inside another update, the render is still to come.
    if (this.#unproven.has(sent)) await undefined
    if (sent.refusal) throw sent.refusal.error

    let answer: unknown
    try {
      answer = await readAnswer(request(), true)
    } catch (cause) {
      this.#forget(sent)
      this.#loadAfter(sent)
      this.#Update.Guard(this.#Update)
      throw toError(cause)
    }
    this.#Update.Ask('nanny:sent')
    const isShowing = this.#guesses.includes(sent)
    const loading = this.#loadAfter(sent)
    if (!this.#sending.has(sent)) this.#Update.Guard(this.#Update)
    if (!isShowing) await loading
    return answer
  }

  #begin(sent: Sent): void {
    this.#sending.add(sent)
    this.#unproven.add(sent)
    this.#Update.OnFailure(error => {
      sent.refusal = { error }
      this.#forget(sent)
    })
    if (sent.guess) this.#guesses = [...this.#guesses, sent]
    this.#Update()
  }

  #accept(): void {
    for (const sent of this.#unproven) {
      if (!this.#guesses.includes(sent)) continue
      this.#holding.add(sent)
      this.#loads.hold()
    }
    this.#unproven.clear()
  }

  #forget(sent: Sent): void {
    this.#sending.delete(sent)
    this.#unproven.delete(sent)
    if (this.#guesses.includes(sent)) this.#guesses = this.#guesses.filter(one => one !== sent)
  }

  #loadAfter(sent: Sent): Promise<void> {
    const loading = new Promise<void>(resolve =>
      this.#loads.reload(() => {
        this.#sending.delete(sent)
        resolve()
      }),
    )
    if (this.#holding.delete(sent) && !this.#holding.size) this.#loads.release()
    return loading
  }
}

/** A guess may have built on an earlier one that has since been taken back. */
function tryGuess(value: unknown, { guess }: Sent): unknown {
  try {
    return guess?.(value)
  } catch {
    return value
  }
}

function expectRequest(request: unknown): asserts request is () => unknown {
  if (typeof request === 'function') return
  throw new TypeError('Send takes a function that makes the request: Send(() => fetch(…)).')
}

/** For a resource or a router that no app is running. */
export async function sendAlone(request: unknown): Promise<unknown> {
  expectRequest(request)
  return readAnswer(request(), true)
}
