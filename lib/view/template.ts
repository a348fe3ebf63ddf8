import { type Plan, read } from './plan.js'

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

  /** A template kept in the state is not data, so it is not saved. */
  toJSON(): undefined {}
}
