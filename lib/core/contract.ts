// What a plugin can hear, and what plugins ask each other. docs/writing-a-plugin.md explains both.

/** One change, just before it is made. */
export interface Changing<S> {
  /** What `Update` or `Replace` was given: a value or a transformer. */
  given: unknown
  /** That value, or what the transformer returned. */
  value: unknown
  /** The state that the change leads to. */
  next: S
  /** Where it came from, such as `'storage'`. The app's own changes have no source. */
  source: string | undefined
  /** Works out what the same change would make of another state. A transformer runs again. */
  apply(state: S): S
}

/** One change that has been made. */
export interface Changed<S> extends Changing<S> {
  /** The state before it. */
  before: S
}

/** What the loop tells plugins, in the order of an update. */
export interface LoopHooks<S> {
  /**
   * Runs around each step of the start: each later plugin, and the first render. Call `step`. If it
   * throws, all that it did is taken back, and you may change the state and call it again.
   */
  starting?(step: () => void): void
  /** The first state is rendered. A hook added later hears this at once, with no `changes`. */
  started?(state: S, changes?: Changed<S>[]): void
  /** An update is about to begin. One made here is finished first. */
  updating?(): void
  /** A change is about to be made. Throwing refuses it. It cannot make changes of its own. */
  changing?(change: Changing<S>): void
  /** Before each render. An update made here is part of that render, and repeats this hook. */
  preparing?(): void
  /** As `preparing`, but only once no plugin has anything left to prepare. */
  prepared?(): void
  /** A render threw. Returning `true` tries it again. */
  failed?(error: unknown): unknown
  /** A render was given up, so the state goes back. */
  abandoned?(error: unknown): void
  /** An update has been rendered, so its changes are final. Just before `rendered`. */
  changed?(state: S, changes: Changed<S>[]): void
  /** After each render, the first too, and before `After` and the subscribers. */
  rendered?(state: S): void
}

/** What `Update.Ask` can ask. A name of your own has a colon in it, such as `editor:isDirty`. */
export interface Questions<S> {
  /** Something that a view can read has changed, though the state has not. */
  refreshed?(): void
  /** The state as a server would have it, without what only this browser has stored. */
  serverState?(): S
  /** Whether something that the page needs is still on its way. */
  loading?(): boolean
  /** Whether the page came ready-made from a server, so that the user may be reading it already. */
  served?(): boolean
  /** `true` leaves typed text in a field until its value in the state changes. */
  keepsTyping?(): boolean
  /** Whether an undo history records this top-level key. */
  undoes?(key: string): boolean
  [name: `${string}:${string}`]: ((...details: never[]) => unknown) | undefined
}

export interface Hooks<S> extends LoopHooks<S>, Questions<S> {}

type Question<S, Name extends keyof Questions<S>> = NonNullable<Questions<S>[Name]>

export type Details<S, Name extends keyof Questions<S>> = Name extends `${string}:${string}`
  ? unknown[]
  : Parameters<Question<S, Name>>

export type Answer<S, Name extends keyof Questions<S>> = ReturnType<Question<S, Name>>
