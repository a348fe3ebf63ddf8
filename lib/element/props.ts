// Values that come from outside an element. Text takes the type of the key's default.

import { fromParameter, toParameter } from '../core/text-values.js'

export const attributeFor = (prop: string): string => prop.replace(/[A-Z]/g, '-$&').toLowerCase()

export function fromOutside(given: unknown, fallback: unknown): unknown {
  if (given === undefined) return fallback
  if (typeof given !== 'string') return given
  return typeof fallback === 'boolean' ? given !== 'false' : fromParameter(given, fallback)
}

/** What a form sends for a value. As with a checkbox, `false` sends nothing. */
export function toFormValue(value: unknown): FormValue {
  if (value == null || value === false) return null
  return value instanceof Blob || value instanceof FormData
    ? (value as FormValue)
    : toParameter(value)
}

type FormValue = string | File | FormData | null
