// The moments in an app's life that the package's own plugins build on. They are not public API.

/** On `Update`. It is a registered symbol because each entry is built on its own. */
export const MOMENTS: unique symbol = Symbol.for('nanny.moments')

export interface Listeners {
  /** The first state is complete and rendered. A plugin that joins later hears this at once. */
  started?(first: unknown): void
  /** A change is about to be made. `apply` makes it to whichever state `read` gives. */
  changing?(apply: (read: () => unknown) => unknown): void
  /** Before each render. An update made here is part of that render, and repeats this moment. */
  read?(): void
  /** As `read`, once that has made no update. */
  decide?(): void
  rendered?(): void
  /** A render threw. Returns true to have it tried again. */
  rescue?(error: unknown): boolean
  /** Nobody rescued the render, so the state goes back. */
  abandoned?(error: unknown): void
  /** Something that a view can read has changed, though the state has not. */
  refreshed?(): void
}

/** Tells the listeners, and says whether any returned true. */
export type Emit = (moment: keyof Listeners, detail?: unknown) => boolean

export interface Moments {
  /** The first state, as it was before saved data was restored into it. */
  defaults: unknown
  /** Whether that is a plain object. Any other state is replaced whole. */
  takesPatches: boolean
  /** Returns the function that stops listening. */
  listen(listeners: Listeners): () => void
  emit: Emit
  /** In a store that restored what a server cannot have: the state without that. */
  serverState?: (() => unknown) | undefined
  /** Tells `OnError`. */
  report(error: unknown): void
  /** Runs work that has no caller to throw to, and reports its failure. */
  guard(work: () => void): void
}

export function momentsOf(Update: object): Moments {
  return (Update as { [MOMENTS]: Moments })[MOMENTS]
}
