// Values that come from outside an element. Text takes the type of the key's default.

import { fromParameter } from '../core/text-values.js'

/** `maxCount` is `max-count`. React writes `maxcount` until the element is defined. */
export const attributesFor = (prop: string): string[] => [
  ...new Set([prop.replace(/[A-Z]/g, '-$&').toLowerCase(), prop.toLowerCase()]),
]

export function fromOutside(given: unknown, fallback: unknown): unknown {
  if (given === undefined) return fallback
  if (typeof given !== 'string') return given
  return typeof fallback === 'boolean' ? given !== 'false' : fromParameter(given, fallback)
}
