// Keeps the state's shared keys and the model in step, in both directions.

import type { Changed } from '../core/contract.js'
import { isGetter, isPlainObject, isSpread, merge, type PlainObject } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { keepingCaret } from './caret.js'
import { mergeChange, reuse } from './model/merge.js'
import type { Model } from './model/model.js'
import { expectShareable } from './model/values.js'
import type { Report, SyncOptions } from './types.js'

/** For one key: the state's value when the two last met, and the model's if they then agreed. */
interface Meeting {
  shown: unknown
  read?: { value: unknown }
}

export class Mirror {
  readonly #Update: Update<PlainObject>
  readonly #keys: readonly string[]
  readonly #text: readonly string[]
  readonly #report: Report
  #model: Model | undefined
  #met = new Map<string, Meeting>()
  /** The updates that were made before the data had loaded. */
  #early: Changed<PlainObject>[] | undefined = []
  /** A copy, since an early update may mutate the defaults and pass them back. */
  readonly #firstData: PlainObject

  constructor(
    Update: Update<PlainObject>,
    { keys, text = [] }: SyncOptions,
    defaults: PlainObject,
    report: Report,
  ) {
    this.#firstData = defaults
    this.#Update = Update
    this.#keys = keys
    this.#text = text
    this.#report = report
    Update.Hook({
      updating: () => this.#model?.steps.stopCapturing(),
      changing: ({ source, next }) => {
        for (const key of source ? [] : keys) expectShareable(key, next[key], Update.State[key])
      },
      started: (state, changes = []) => this.#changed(state, changes),
      changed: (state, changes) => this.#changed(state, changes),
    })
  }

  /** Call once the data has loaded. The updates made until then are made again, on that data. */
  attach(model: Model): void {
    this.#model = model
    let bases = this.#firstData
    for (const change of this.#early ?? []) {
      this.#replay(model, change, bases)
      bases = change.next
    }
    this.#early = undefined
    for (const key of this.#keys) this.#met.set(key, { shown: this.#Update.State[key] })
  }

  /** From now on the app runs in memory. */
  detach(): void {
    this.#model = this.#early = undefined
  }

  /** Brings what others have changed into the state. */
  show(): void {
    const model = this.#model
    const isNew = (key: string): boolean => !!model && !this.#isUpToDate(model, key)
    try {
      if (!model || !this.#keys.some(isNew)) return
      // In a transformer, since `Before` may update first.
      const takeIn = (state: PlainObject): PlainObject => merge(state, this.#incoming(model, state))
      keepingCaret(() => this.#Update.Replace(takeIn, { source: 'sync' }))
    } catch (cause) {
      this.#report('the app failed on the shared data', cause)
    }
  }

  #isUpToDate(model: Model, key: string): boolean {
    const { read, shown } = this.#met.get(key) as Meeting
    const value = model.read(key)
    if (!read || Object.is(read.value, value)) return !!read
    // Changes may have cancelled out, as when an Undo was taken back.
    const isSame = Object.is(reuse(value, shown), shown)
    if (isSame) this.#met.set(key, { shown, read: { value } })
    return isSame
  }

  #incoming(model: Model, state: PlainObject): PlainObject {
    const patch: PlainObject = {}
    const met = this.#met
    this.#Update.OnFailure(() => (this.#met = met))
    this.#met = new Map(met)
    for (const [key, { shown }] of met) {
      if (this.#isUpToDate(model, key)) continue
      const value = model.read(key)
      // As with storage, a top-level key that is missing gets its default.
      const fresh = reuse(value === undefined ? this.#Update.Defaults[key] : value, shown)
      this.#met.set(key, { shown: fresh, read: { value } })
      patch[key] = mergeChange([shown, state[key], fresh], key, this.#text)
    }
    return patch
  }

  #changed(state: PlainObject, all: Changed<PlainObject>[]): void {
    const changes = all.filter(({ source }) => !source)
    const model = this.#model
    this.#early?.push(...changes)
    if (!model) return
    let suspects: string[] = []
    model.transact(() => {
      suspects = this.#keys.filter(key => this.#share(model, key, state[key], changes))
    })
    for (const key of suspects) this.#shareMutations(model, key, state[key])
  }

  /** Writes what has a new identity, and says whether something may have been mutated as well. */
  #share(model: Model, key: string, value: unknown, changes: Changed<PlainObject>[]): boolean {
    const { shown } = this.#met.get(key) as Meeting
    if (!this.#isUpToDate(model, key)) {
      // The state has not seen all that the model holds, and must not undo any of it.
      if (value !== shown)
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

  #replay(model: Model, change: Changed<PlainObject>, bases: PlainObject): void {
    const { before, next, given, apply } = change
    const keys = this.#keys.filter(key => before[key] !== next[key] || isAbout(change, key))
    if (!keys.length) return
    const loaded = Object.fromEntries(
      this.#keys.map(key => [key, reuse(model.read(key), before[key])]),
    )
    let result: PlainObject | undefined
    try {
      if (typeof given === 'function') result = apply(merge(before, loaded))
    } catch {
      // What it did to the defaults is merged in instead.
    }
    model.steps.stopCapturing()
    for (const key of result ? this.#keys : keys) {
      model.writeDeeply(
        key,
        result ? result[key] : mergeChange([bases[key], next[key], loaded[key]], key, this.#text),
      )
    }
  }
}

/** Whether a change names this key. One that spreads the state to change other keys does not count. */
function isAbout({ value, before, next }: Changed<PlainObject>, key: string): boolean {
  if (!isPlainObject(value) || !Object.hasOwn(value, key)) return false
  return (
    !isSpread(value, before) ||
    before[key] !== next[key] ||
    Object.keys(before).every(name => isGetter(before, name) || before[name] === next[name])
  )
}
