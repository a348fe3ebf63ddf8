// Keeps the state's shared keys and the model in step, in both directions.

import type { Changed } from '../core/contract.js'
import { isGetter, isPlainObject, isSpread, merge, type PlainObject } from '../core/objects.js'
import { keepingCaret } from './caret.js'
import { mergeChange, reuse } from './model/merge.js'
import type { Model } from './model/model.js'
import { expectShareable, kindOf } from './model/values.js'
import type { App, Report } from './types.js'

type Change = Changed<PlainObject>

/** For one key: the state's value when the two last met, and the model's if they then agreed. */
interface Meeting {
  shown: unknown
  read?: { value: unknown }
  /** Whether the state has yet to show any of the real data, and so holds only defaults and guesses. */
  isBlind?: boolean
}

export class Mirror {
  readonly #app: App
  readonly #keys: readonly string[]
  readonly #text: readonly string[]
  readonly #report: Report
  #model: Model | undefined
  #met = new Map<string, Meeting>()
  /** The changes that were made before the data had loaded. */
  #early: Change[] | undefined = []

  constructor(app: App, report: Report) {
    this.#app = app
    this.#keys = app.options.keys
    this.#text = app.options.text ?? []
    this.#report = report
  }

  get hasEarlyEdits(): boolean {
    return !!this.#early?.length
  }

  /** Call once the data has loaded. The changes made until then are made again, on that data. */
  attach(model: Model): void {
    this.#model = model
    // The first state itself may have been mutated by an early update.
    let bases = this.#app.defaults
    for (const change of this.#early ?? []) {
      model.steps.stopCapturing()
      this.#replay(model, change, this.#keys, (key, real) =>
        this.#mergeEarly(change, key, bases[key], real),
      )
      bases = change.next
    }
    this.#early = undefined
    for (const key of this.#keys)
      this.#met.set(key, { shown: this.#app.Update.State[key], isBlind: true })
  }

  /** From now on the app runs in memory. */
  detach(): void {
    this.#model = this.#early = undefined
  }

  /** Brings what others have changed into the state. */
  show(): void {
    const model = this.#model
    const keys = model ? this.#keys.filter(key => !this.#isUpToDate(model, key)) : []
    if (!model || !keys.length || this.#tryShowing(model, keys)) return
    // One bad value must not keep the other keys on their defaults.
    const blind = keys.length > 1 ? keys.filter(key => this.#met.get(key)?.isBlind) : []
    for (const key of blind) this.#tryShowing(model, [key])
  }

  #tryShowing(model: Model, keys: string[]): boolean {
    const { Update } = this.#app
    const met = this.#met
    try {
      const arrivals = keys.map(key => this.#arrivalOf(model, key))
      const isNews = (key: string, index: number): boolean =>
        !met.get(key)?.read || !Object.is(met.get(key)?.shown, arrivals[index]?.shown)
      // In a transformer, since `Before` may update first.
      const takeIn = (state: PlainObject): PlainObject => {
        Update.OnFailure(() => (this.#met = met))
        const patch = keys.map((key, index) => {
          const three = [met.get(key)?.shown, state[key], arrivals[index]?.shown]
          return [key, mergeChange(three, key, this.#text)]
        })
        meet()
        return merge(state, Object.fromEntries(patch))
      }
      const meet = (): void => {
        this.#met = new Map([
          ...met,
          ...keys.map((key, index) => [key, arrivals[index]] as [string, Meeting]),
        ])
      }
      // Changes may have cancelled out, as when an Undo was taken back.
      if (keys.some(isNews)) keepingCaret(() => Update.Replace(takeIn, { source: 'sync' }))
      else meet()
      return true
    } catch (cause) {
      this.#report('the app failed on the shared data', cause)
      return false
    }
  }

  #arrivalOf(model: Model, key: string): Meeting {
    const value = model.read(key)
    // As with storage, a top-level key that is missing gets its default.
    const fresh = value === undefined ? this.#app.defaultOf(key) : value
    return { shown: reuse(fresh, this.#met.get(key)?.shown), read: { value } }
  }

  #isUpToDate(model: Model, key: string): boolean {
    const read = this.#met.get(key)?.read
    return !!read && Object.is(read.value, model.read(key))
  }

  /** Writes an update's own changes to the model. `startStep` hears whether any names a shared key. */
  share(state: PlainObject, all: Change[], startStep: (isEdit: boolean) => void): void {
    const own = all.filter(({ source }) => !source)
    const edits = own.filter(change => this.#keys.some(key => touches(change, key)))
    const model = this.#model
    this.#early?.push(...edits)
    if (!model) return
    if (own.length) startStep(edits.length > 0)
    const blind = this.#keys.filter(key => this.#met.get(key)?.isBlind)
    let suspects: string[] = []
    model.transact(() => {
      for (const change of blind.length ? edits : []) {
        // Swapped, so that the real data wins wherever the two differ.
        this.#replay(model, change, blind, (key, real) =>
          mergeChange([change.before[key], real, change.next[key]], key, this.#text),
        )
      }
      for (const key of blind) this.#met.set(key, { shown: state[key], isBlind: true })
      suspects = this.#keys.filter(
        key => !blind.includes(key) && this.#shareKey(model, key, state[key], own),
      )
    })
    for (const key of suspects) this.#shareMutations(model, key, state[key])
  }

  /** Writes what has a new identity, and says whether something may have been mutated as well. */
  #shareKey(model: Model, key: string, value: unknown, changes: Change[]): boolean {
    const { shown } = this.#met.get(key) as Meeting
    if (!this.#isUpToDate(model, key)) {
      // The state has not seen all that the model holds, and must not undo any of it.
      if (value === shown) return false
      model.write(key, mergeChange([shown, value, model.read(key)], key, this.#text))
      this.#met.set(key, { shown: value })
      return false
    }
    const isFound = !Object.is(value, shown) && model.write(key, value)
    this.#met.set(key, { shown: value, read: { value: model.read(key) } })
    return model.isSmall ? changes.length > 0 : !isFound && changes.some(one => isAbout(one, key))
  }

  #shareMutations(model: Model, key: string, value: unknown): void {
    try {
      expectShareable(key, value)
      model.writeDeeply(key, value)
    } catch (cause) {
      this.#report(`"${key}" could not be shared`, cause)
    }
    this.#met.set(key, { shown: value, read: { value: model.read(key) } })
  }

  /** Makes a change again, on the real data. A transformer runs again, and a patch is merged in. */
  #replay(
    model: Model,
    change: Change,
    keys: readonly string[],
    mergePatch: (key: string, real: unknown) => unknown,
  ): void {
    const { before, given, apply } = change
    const real = Object.fromEntries(keys.map(key => [key, reuse(model.read(key), before[key])]))
    let result: PlainObject | undefined
    try {
      if (typeof given === 'function') result = apply(merge(before, real))
    } catch {
      // What it did to the defaults is merged in instead.
    }
    for (const key of result ? keys : keys.filter(one => touches(change, one))) {
      model.writeDeeply(key, result ? result[key] : mergePatch(key, real[key]))
    }
  }

  /** A patch that names a single value means it, even if that is the default. */
  #mergeEarly({ value, before, next }: Change, key: string, base: unknown, real: unknown): unknown {
    const isSet =
      !kindOf(next[key]) && !this.#text.includes(key) && !isSpread(value as object, before)
    return isSet ? next[key] : mergeChange([base, next[key], real], key, this.#text)
  }
}

const touches = (change: Change, key: string): boolean =>
  change.before[key] !== change.next[key] || isAbout(change, key)

/** Whether a change names this key. One that spreads the state to change other keys does not count. */
function isAbout({ value, before, next }: Change, key: string): boolean {
  if (!isPlainObject(value) || !Object.hasOwn(value, key)) return false
  return (
    !isSpread(value, before) ||
    before[key] !== next[key] ||
    Object.keys(before).every(name => isGetter(before, name) || before[name] === next[name])
  )
}
