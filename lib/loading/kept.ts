// Earlier answers, which show at once while their data loads again.

import { isSameList } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { fingerprint } from './fingerprint.js'

const LIMIT = 20

/** Whether to keep answers. A function says whose data they are. */
export type Keep<S> = boolean | ((state: S) => unknown)

/** One piece of data that can be loaded. Its lists are compared by content. */
export interface Subject {
  key: unknown[]
  keep: Keep<unknown> | undefined
  /** What `keep` said when the data was asked for. */
  owner: unknown[]
}

export interface Loaded {
  value: unknown
  /** Whether it came with the page, and so needs no load. */
  isServed?: boolean
}

export function ownerOf(keep: Subject['keep'], state: unknown): unknown[] {
  try {
    return typeof keep === 'function' ? fingerprint(keep(state)) : []
  } catch {
    // As `state.user.id` does after signing out. The data is then nobody's.
    return []
  }
}

export class Kept {
  /** The newest is last. */
  #answers: { subject: Subject; loaded: Loaded }[] = []

  constructor(Update: Update<unknown>) {
    Update.Hook({
      rendered: state =>
        this.#keepOnly(({ keep, owner }) => isSameList(owner, ownerOf(keep, state))),
      'nanny:sent': () => this.#keepOnly(() => false),
    })
  }

  find(wanted: Subject): Loaded | undefined {
    return this.#answers.find(({ subject }) => isSame(subject, wanted))?.loaded
  }

  add(subject: Subject, value: unknown): void {
    this.drop(subject)
    if (subject.keep)
      this.#answers = [...this.#answers, { subject, loaded: { value } }].slice(-LIMIT)
  }

  drop(unwanted: Subject): void {
    this.#keepOnly(subject => !isSame(subject, unwanted))
  }

  #keepOnly(test: (subject: Subject) => boolean): void {
    this.#answers = this.#answers.filter(({ subject }) => test(subject))
  }
}

const isSame = (one: Subject, other: Subject): boolean =>
  one.keep === other.keep && isSameList(one.key, other.key) && isSameList(one.owner, other.owner)
