// Values as text, in a query string or an attribute. Anyone can type one, so it must fit the type of
// its default.

import { isCollection } from './containers.js'
import { isKind, isObject, type PlainObject } from './objects.js'

export function toParameter(value: unknown): string {
  if (isKind(value, Date)) return String(value.toJSON())
  if (isCollection(value)) return JSON.stringify([...value])
  return isObject(value) ? JSON.stringify(value) : String(value)
}

export function fromParameter(text: string | null, fallback: unknown): unknown {
  if (text === null) return fallback
  if (fallback == null || typeof fallback === 'string') return text
  try {
    const value = parse(text, fallback)
    return fits(value, fallback) ? value : fallback
  } catch {
    return fallback
  }
}

function parse(text: string, fallback: unknown): unknown {
  if (typeof fallback === 'number') return text.trim() && Number(text)
  if (isKind(fallback, Date)) return new Date(text)
  const value = JSON.parse(text, (key, item) => (key === '__proto__' ? undefined : item))
  if (!Array.isArray(value)) return value
  if (isKind(fallback, Set)) return new Set(value)
  return isKind(fallback, Map) ? new Map(value) : value
}

function fits(value: unknown, example: unknown): boolean {
  if (example == null) return true
  if (value?.constructor !== example.constructor) return false
  if (typeof value === 'number' || isKind(value, Date)) return Number.isFinite(Number(value))
  if (Array.isArray(value)) return value.every(item => fits(item, (example as unknown[])[0]))
  return (
    !isObject(value) ||
    Object.entries(example).every(([key, part]) => fits((value as PlainObject)[key], part))
  )
}
