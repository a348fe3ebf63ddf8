// The stored text: the data as JSON, with its version. Every later release must read this format.

import { isPlainObject } from '../core/objects.js'
import { decode, encode } from './json.js'

export interface Stored {
  data: unknown
  version: unknown
}

/** `first` is the app's first state. Unless it is a plain object, a version needs a wrapper. */
export function toText(data: unknown, version: number, first: unknown): string | undefined {
  const body = isPlainObject(first) ? (data as object) : { State: data }
  // Data that has a version key of its own is wrapped too, so as not to be mistaken for a wrapper.
  const isVersioned = version || hasVersion(data)
  return JSON.stringify(encode(isVersioned ? { LocalStorageVersion: version, ...body } : data))
}

export function fromText(text: string, appVersion: number, first: unknown): Stored {
  const stored = decode(text)
  if (!hasVersion(stored)) return { data: stored, version: 0 }
  const { LocalStorageVersion: version, ...data } = stored
  // An object state may have a `State` key of its own, or have been a list in an older version.
  const mayBeWrapped = !isPlainObject(first) || (version !== appVersion && !('State' in first))
  return { data: mayBeWrapped && `${Object.keys(data)}` === 'State' ? data.State : data, version }
}

function hasVersion(value: unknown): value is Record<string, unknown> {
  return isPlainObject(value) && 'LocalStorageVersion' in value
}
