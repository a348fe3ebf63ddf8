import type { Whole } from '../core/types.js'

/** `undefined`, if a value of this type may be missing. */
type Missing<T> = T extends null | undefined ? undefined : never

type Item<T> = NonNullable<T> extends readonly (infer Element)[] ? Element : never

/** A plain object takes a patch. Any other part takes a whole value. */
type Patch<T> = T extends Whole ? T : T extends object ? Partial<T> : T

/** What a cursor's `Update` takes: a patch or a value, or a transformer that returns one. */
export type PartChange<T> = Patch<T> | undefined | ((value: T) => Patch<T> | undefined)

interface Members<T, Gone> {
  /** Reads the value. */
  (): T | Gone
  /** Writes a value, or what a transformer makes of the old one. Returns the new value. */
  (change: T | ((value: T) => T)): T | Gone
  /** Like `Update` for this part: a plain object is merged in, and any other value replaces it. */
  Update(change: PartChange<T>): T | Gone
  /** Removes this item from its array, or this key from its object. */
  Delete(): void
  /** Calls the subscriber when this part changes. Returns the function that stops it. */
  Subscribe(subscriber: (value: T | Gone, previous: T | Gone) => void): () => void
}

interface ListMembers<Element, NoList, Gone> {
  readonly [index: number]: Cursor<Element | NoList, Gone>
  readonly length: () => number | NoList | Gone
  /** A cursor that follows the matching item wherever it moves. */
  Find(test: (item: Element) => unknown): Cursor<Element, undefined>
  /** One result for each item, made from its cursor. */
  Map<Result>(transform: (item: Cursor<Element>, index: number) => Result): Result[]
}

type Children<T, Gone> = [NonNullable<T>] extends [readonly unknown[]]
  ? ListMembers<Item<T>, Missing<T>, Gone>
  : [NonNullable<T>] extends [Whole]
    ? unknown
    : [NonNullable<T>] extends [object]
      ? {
          readonly [Key in keyof NonNullable<T> & {}]-?: Cursor<
            NonNullable<T>[Key] | Missing<T>,
            Gone
          >
        }
      : unknown

/**
 * Points at a part of the state. Call it to read or write, and take its keys to go deeper.
 * `Gone` is `undefined` below a `Find`, whose item may have left.
 */
export type Cursor<T, Gone = never> = Members<T, Gone> & Children<T, Gone>

type Child<T, Key extends string> = Key extends keyof T
  ? T[Key]
  : Key extends `${number}`
    ? number extends keyof T
      ? T[number & keyof T]
      : never
    : never

type Step<T, Key extends string> =
  Child<NonNullable<T>, Key> extends infer Value
    ? [Value] extends [never]
      ? never
      : Value | Missing<T>
    : never

/** The type at a dot path, or `never` if there is no such path. */
export type At<T, Path extends string> = string extends Path
  ? unknown
  : Path extends `${infer Key}.${infer Rest}`
    ? At<Step<T, Key>, Rest>
    : Step<T, Path>

/** The path itself if it exists. If not, the top-level keys, which the compiler then suggests. */
export type ValidPath<T, Path extends string> = [At<T, Path>] extends [never]
  ? keyof T & string
  : Path
