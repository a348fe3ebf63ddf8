import type { html, svg } from '../index.js'

/** A patch, or a function of the state that returns one. */
export type Change<S> = Partial<S> | null | undefined | ((state: State<S>) => unknown)

/** Applies the changes in order, renders, and returns the new state. */
export type Update<S> = (...changes: Change<S>[]) => State<S>

export interface Route<S> {
  path: string
  title?: string
  view?: (state: State<S>) => unknown
  /** `state => patch`, or `params => state => patch` on a route with parameters. */
  update?(stateOrParams: never): unknown
  routes?: Route<S>[]
}

/** The settings of Nanny State. What a hook returns is merged into the state. */
export interface Settings<S> {
  View?: (state: State<S>) => unknown
  Element?: Element | null
  Before?: (state: State<S>) => unknown
  After?: (state: State<S>) => unknown
  Calculate?: (state: State<S>) => unknown
  Initiate?: (state: State<S>) => unknown
  Debug?: boolean
  LocalStorageKey?: string
  Routes?: Route<S>[]
}

/** What Nanny State adds to the state. */
export interface Methods<S> {
  HTML: typeof html
  SVG: typeof svg
  Update: Update<S>
  /** The current value of a key. */
  Evaluate<Key extends keyof S>(key: Key): S[Key]
  /** The current state as JSON. */
  JSON(): string
  /** A click handler that goes to the path, or to the link's `href`. */
  Link(path?: string): (event: Event) => void
  /** The current route's view. */
  Content: unknown
}

export type State<S> = S & Methods<S>
