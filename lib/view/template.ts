// A template is a description, with no DOM in it. So it can be made anywhere, and drawn later.

import { TEMPLATE, unwrap } from '../core/markers.js'
import type { Update } from '../core/types.js'
import type { Bind } from './bindings/binding.js'
import type { Model } from './model.js'
import { HOLE, type Piece, type Scanned } from './scan.js'
import { toText } from './values.js'

/** All that is worked out once for a template, whatever its values. */
export interface Plan extends Scanned {
  isSvg: boolean
  keySource?: Source | undefined
  /** For a template that is just a hole: what takes the value, if not an ordinary hole. */
  bind?: Bind | undefined
  /** For a component: how it starts and what it draws, which is all that a server needs. */
  recipe?: Recipe
  /** Made at the first draw. */
  model?: Model
}

export interface Recipe {
  firstFor(props: unknown): unknown
  View(state: unknown, Update: Update<unknown>, props: unknown): unknown
}

/** Where a value comes from: the index of one hole, or a function that joins several. */
export type Source = number | ((values: unknown[]) => unknown)

/** A lone hole gives its value as it is. Otherwise the holes are joined with the text. */
export function sourceOf({ text, firstHole }: Piece): Source {
  if (text === HOLE) return firstHole
  const [head = '', ...tails] = text.split(HOLE)
  return values =>
    tails.reduce(
      (joined, tail, index) => joined + toText(unwrap(values[firstHole + index])) + tail,
      head,
    )
}

export function read(source: Source, values: unknown[]): unknown {
  return typeof source === 'number' ? unwrap(values[source]) : source(values)
}

/** The plan of a template that is just a hole. */
export function planForHole(bind?: Bind, keySource?: Source): Plan {
  return { written: HOLE, tokens: [{ text: HOLE, firstHole: 0 }], isSvg: false, bind, keySource }
}

/** What `html` and `svg` return: a description of some DOM, which does nothing until it is drawn. */
export class Template {
  /** @internal */
  readonly plan: Plan
  /** @internal */
  readonly holeValues: unknown[]
  /** @internal */
  rowKey: unknown
  /** @internal Whether drawing this very object again can be skipped. */
  isMemoized = false

  /** @internal */
  constructor(plan: Plan, holeValues: unknown[]) {
    this.plan = plan
    this.holeValues = holeValues
    this.rowKey = plan.keySource === undefined ? undefined : read(plan.keySource, holeValues)
  }

  /** @internal */
  get [TEMPLATE](): true {
    return true
  }

  /** A template kept in the state is not data, so it is not saved. */
  toJSON(): undefined {}

  /** Another copy of the library does not know this class, and makes text of it. */
  toString(): string {
    return 'A template became text. Is it joined, or are there two copies of nanny-ts?'
  }
}
