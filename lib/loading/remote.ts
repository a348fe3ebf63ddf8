// Data on a server: its loads, and the changes that are sent to it, each with a guess at its result.

import type { Update } from '../core/types.js'
import { readAnswer, toError } from './answer.js'
import { type Job, Loads } from './loads.js'

export type Guess = (value: unknown) => unknown

interface Sent {
  guess: Guess | undefined
  /** Why the update that was to show its guess failed. */
  refusal?: { error: unknown }
}

export class Remote {
  readonly #Update: Update<unknown>
  readonly #loads: Loads
  /** Those that have neither failed nor been followed by a load. */
  readonly #sending = new Set<Sent>()
  /** The guessed requests that are out. A load could bring their rows a second time, so none runs. */
  readonly #holding = new Set<Sent>()
  #guesses: Sent[] = []
  /** Those whose first render is still to come. */
  readonly #unproven = new Set<Sent>()
  #guessed: { base: unknown; guesses: Sent[]; value: unknown } | undefined

  constructor(Update: Update<unknown>) {
    this.#Update = Update
    this.#loads = new Loads(Update)
    Update.Hook({ rendered: () => this.#accept() })
  }

  get isSending(): boolean {
    return this.#sending.size > 0
  }

  /** Whether the render under way is a guess's first. If it fails, the guess is to blame. */
  get isGuessing(): boolean {
    return this.#unproven.size > 0
  }

  /** A loaded value with the guesses laid over it. It keeps its identity until either changes. */
  withGuesses(base: unknown): unknown {
    const guesses = this.#guesses
    if (!guesses.length) return base
    if (this.#guessed?.guesses !== guesses || this.#guessed.base !== base) {
      this.#guessed = { base, guesses, value: guesses.reduce(tryGuess, base) }
    }
    return this.#guessed.value
  }

  /** Loads something else at once, or nothing. The guesses stay for as long as the old value does. */
  switchTo(job?: Job, delay?: number): void {
    this.#holding.clear()
    if (!job) this.#guesses = []
    const settle: Job['settle'] = outcome => {
      const guesses = this.#guesses
      this.#Update.OnFailure(() => (this.#guesses = guesses))
      if (!outcome.error) this.#guesses = []
      job?.settle(outcome)
    }
    this.#loads.switchTo(job && { load: job.load, settle }, delay)
  }

  reload(): Promise<void> {
    return new Promise(resolve => this.#loads.reload(resolve))
  }

  /** `loaded` holds what has been loaded, if anything has. */
  async send(
    request: unknown,
    guess: Guess | undefined,
    loaded?: { value: unknown },
  ): Promise<unknown> {
    expectRequest(request)
    const sent: Sent = { guess: loaded && guess }
    sent.guess?.(this.withGuesses(loaded?.value))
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
