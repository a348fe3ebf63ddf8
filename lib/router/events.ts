// How the router and the `url` plugin share the address, without either importing the other.

/** Sent on `window` before the router changes the address. `detail` is the new URL, open to edits. */
export const LEAVING = 'nanny:leaving'

/** Sent on `window` once the address has changed, since `pushState` fires no event of its own. */
export const ARRIVED = 'nanny:arrived'
