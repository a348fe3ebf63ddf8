import type { Methods as OlderMethods } from '../compat/types.js'

/** A patch, or a function of the state that returns one. */
export type Change<S> = Partial<S> | null | undefined | ((state: State<S>) => unknown)

/** Applies the changes in order, and renders. */
export type Update<S> = (...changes: Change<S>[]) => void

/** A list of keys, or the same with commas. */
export type Keys = string | readonly string[]

type Reaction<S> = (state: State<S>) => unknown

interface Route<S> {
  path: string
  title?: string
  view?: Reaction<S>
  /** `state => patch`, or `params => state => patch` on a route with parameters. */
  update?(stateOrParams: never): unknown
  routes?: Route<S>[]
}

/** The settings of Nanny State 10. */
export interface Settings<S> {
  View?: Reaction<S>
  Element?: Element | null
  Initiate?: Reaction<S>
  /** From version 9.3. What it returns is merged in, after each update's changes. */
  After?: Reaction<S>
  Effects?: [effect: Reaction<S>, keys?: Keys][]
  Calculations?: [calculation: Reaction<S>, keys?: Keys][]
  Debug?: boolean
  LocalStorageKey?: string
  LocalStorageBlackList?: Keys
  Routes?: Route<S>[]
}

type KeyOf<S, Value> = { [Key in keyof S]-?: S[Key] extends Value ? Key : never }[keyof S]
type ListKey<S> = KeyOf<S, readonly unknown[]>
type Item<List> = List extends readonly (infer Value)[] ? Value : never

/** What Nanny State 10 adds to the state. */
interface Methods<S> extends Omit<OlderMethods<S>, 'Update'> {
  Update: Update<S>
  Increment(key: KeyOf<S, number>, amount?: number): void
  Decrement(key: KeyOf<S, number>, amount?: number): void
  Toggle(key: keyof S): void
  Append<Key extends ListKey<S>>(key: Key, value: Item<S[Key]>): void
  Insert<Key extends ListKey<S>>(key: Key, index: number, value: Item<S[Key]>): void
  Replace<Key extends ListKey<S>>(key: Key, index: number, value: Item<S[Key]>): void
  Remove(key: ListKey<S>, index: number): void
  /** Updates on an interval, and returns its id. */
  Every(milliseconds: number, ...changes: Change<S>[]): number
  /** Updates after a timeout, and returns its id. */
  Delay(milliseconds: number, ...changes: Change<S>[]): number
  /** Runs before the render whenever a patch names one of the keys. With none, for every patch. */
  Effect(effect: Reaction<S>, keys?: Keys): void
  /** Merges its patch at the start, and whenever a key that it reads is patched. */
  Calculate(calculation: Reaction<S>): void
}

export type State<S> = S & Methods<S>
