import type { Answer, Details, Hooks, Questions } from './contract.js'

/** Draws the state. It usually returns an `html` template, and may return whatever a hole can hold. */
export type View<S> = (state: S, Update: Update<S>) => unknown

/** Called once before the first render. It may return a function, which `Destroy` calls. */
export type Plugin<S> = (Update: Update<S>) => unknown

/** A plugin that suits any state. */
export type AnyPlugin = <S>(Update: Update<S>) => unknown

/** The settings that `Store` and `Nanny` share. */
export interface StoreSettings<S> {
  /** Called with the old state before each update. */
  Before?: ((state: S) => void) | null
  /** Called with the new state once the page shows it. */
  After?: ((state: S) => void) | null
  /** Logs the state after the first render and after each update. */
  Debug?: boolean
  /** Functions that are each given `Update` once, before the first render. */
  Plugins?: readonly (Plugin<S> | false | null | undefined)[]
  /** Hears of faults that have no caller to throw to. `console.error` by default. */
  OnError?: (error: Error) => void
  /** Saves the data in localStorage under this key, and restores it at the start. */
  LocalStorageKey?: string
  /** Top-level keys that are not saved: an array, or a comma-separated string. */
  LocalStorageBlackList?: string | readonly string[]
  /** The version of the saved data's shape: a whole number, 0 by default. */
  LocalStorageVersion?: number
  /** Turns data saved under a lower version into today's shape. */
  LocalStorageMigrate?(data: unknown, fromVersion: number): unknown
  /** `false` stops this tab from following other tabs. */
  LocalStorageSync?: boolean
  /** Where to save instead of localStorage, such as `sessionStorage`. */
  LocalStorageArea?: {
    getItem(key: string): string | null | undefined
    /** It may give a promise. `getItem` may not. */
    setItem(key: string, text: string): void
  }
}

/** Every setting. Each may stand in the state or in the options. */
export interface Settings<S> extends StoreSettings<S> {
  /** Draws the state. Without it, nothing is rendered. */
  View?: View<S> | null
  /** An element, shadow root or CSS selector to render into. `document.body` by default. */
  Element?: Container | string | null
}

/** A setting that is read from the options alone, since its name in a state is data. */
export interface OnlyInOptions<S> {
  /** The only top-level keys that are saved and restored. */
  LocalStorageOnly?: readonly (keyof S & string)[]
}

export type AllSettings<S> = Settings<S> & { LocalStorageOnly?: readonly string[] }

/** What shows an app's state. */
export interface Renderer {
  render(state: unknown): void
  /** Whether the coming render is the first to have a View. */
  isFirstView?(): boolean
  /** Runs work at once, or after the draw that is under way. */
  whenFree(work: () => void): void
  clear(): void
}

/** An element or a shadow root, described by shape so that `Store` needs no DOM types. */
interface Container {
  readonly childElementCount: number
}

/** Objects that are values in their own right, not records of keys. */
export type Whole =
  | readonly unknown[]
  | Date
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | ((...parameters: never[]) => unknown)

/** Whether a state of this type takes patches, or is replaced whole. */
type TakesPatches<S> = [S] extends [Whole] ? false : [S] extends [object] ? true : false

type SettingName = keyof Settings<unknown>

/** The keys of the state that its own `View` is declared to take. */
type KeysSeenByView<S> = S extends { View?: ((state: infer Seen, Update: never) => void) | null }
  ? keyof Seen
  : never

/** The state as the app sees it: without its settings, unless its declared type includes them. */
export type Data<S> =
  TakesPatches<S> extends true
    ? [Exclude<keyof S & SettingName, KeysSeenByView<S>>] extends [never]
      ? S
      : { [Key in keyof S as Exclude<Key, SettingName>]: S[Key] }
    : S

/** A first state with settings in it. Mapping over it gives an inline `View` its parameter types. */
export type FirstState<S> = { [Key in keyof S]: Key extends SettingName ? unknown : S[Key] }

/** The options that follow a single value. An object state cannot take this unchecked route. */
export type ValueOptions<S, Options> = TakesPatches<S> extends true ? [never] : [options?: Options]

type Patchable<S> = S & Settings<S>

// biome-ignore lint/suspicious/noConfusingVoidType: a transformer may end without a return
type Nothing = undefined | void

type Value<S> =
  TakesPatches<S> extends true ? Partial<Patchable<S>> | null | false | Nothing : S | Nothing

/** What `Update` takes: a patch or a new value, or a transformer that returns one. */
export type Change<S> = Value<S> | ((state: S) => Value<S>)

/** Refuses what `Partial` lets through: unknown keys, and `undefined` for a required one. */
type ExactValue<S, Given> = Given extends object
  ? {
      [Key in keyof Given]: Key extends keyof Patchable<S>
        ? Patchable<S>[Key]
        : string extends Key
          ? unknown
          : never
    }
  : Given

type Exact<S, Given> =
  TakesPatches<S> extends false
    ? unknown
    : Given extends (...parameters: never[]) => infer Result
      ? (state: S) => ExactValue<S, Result>
      : ExactValue<S, Given>

/** As much of `Update` as `nanny-ts/mini` has. */
export interface UpdateFunction<S> {
  /**
   * Applies the changes in order, as one update, and returns the new state.
   * With no argument it only renders again.
   *
   * @example
   * Update({ name: 'Ada' })
   * Update(state => ({ count: state.count + 1 }))
   */
  <Changes extends Change<S>[]>(
    ...changes: Changes & NoInfer<{ [Index in keyof Changes]: Exact<S, Changes[Index]> }>
  ): S
  /** The current state. */
  readonly State: S
}

/** The one way to change an app's state. */
export interface Update<S> extends UpdateFunction<S> {
  /** Calls the subscriber after each change. Returns the function that stops it. */
  Subscribe(subscriber: (state: S, previous: S) => void): () => void
  /** For plugins: replaces the state with data that came from elsewhere, such as another tab. */
  Replace(state: S | ((state: S) => S), how: { source: string }): S
  /** Swaps the whole state for this one, or for what this function makes of the current one. */
  Replace(state: S | ((state: S) => S)): S
  /** Makes the updates inside `work` count as one. */
  Batch(work: () => void): S
  /** Replaces the View and renders. It changes no state, so it is neither saved nor undone. */
  Show(View: (state: S, Update: this) => unknown): void
  /** Removes what the app rendered and its listeners, and runs the plugins' cleanups. */
  Destroy(): void

  /** For plugins: listens to the loop. Returns the function that stops it. */
  Hook(hooks: Hooks<S>): () => void
  /** For plugins: calls every hook of this name, and returns their answers. */
  Ask<Name extends keyof Questions<S>>(name: Name, ...details: Details<S, Name>): Answer<S, Name>[]
  /** The first state, as it was given. */
  readonly Defaults: S
  /** A setting, from wherever the app would read it. Any other name is read from the options. */
  Setting<Name extends string>(
    name: Name,
  ): Name extends keyof AllSettings<S> ? AllSettings<S>[Name] : unknown
  /** Runs work that has no caller to throw to. Its failure goes to `OnError`. */
  Guard(work: () => unknown): void
  /** For plugins: if the update under way is taken back, calls `revert`, the latest first. */
  OnFailure(revert: (error: unknown) => void): void
}
