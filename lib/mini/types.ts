import type { Settings as AllSettings, UpdateFunction } from '../core/types.js'

/** The one way to change an app's state. */
export interface Update<S> extends UpdateFunction<S> {}

/** Draws the state. It usually returns an `html` template, and may return whatever a hole can hold. */
export type View<S> = (state: S, Update: Update<S>) => unknown

type Shared = 'Element' | 'Before' | 'After' | 'Debug' | 'LocalStorageKey'

/** Only `nanny-ts` has these. */
type LeftOut = { [Name in Exclude<keyof AllSettings<unknown>, Shared | 'View'>]?: never }

/** Every setting. Each may stand in the state or in the options. */
export interface Settings<S> extends Pick<AllSettings<S>, Shared>, LeftOut {
  /** Draws the state. Without it, nothing is rendered. */
  View?: View<S> | null
}
