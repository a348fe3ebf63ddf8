// Where a change to the document came from, as the origin of its Yjs transaction.

export const SERVER = Symbol('server')
export const DATABASE = Symbol('database')
/** Another tab made it. */
export const TAB = Symbol('tab')
/** Another tab passed it on. */
export const RELAY = Symbol('relay')

export const isMadeOnDevice = (origin: unknown): boolean =>
  origin !== SERVER && origin !== DATABASE && origin !== RELAY
