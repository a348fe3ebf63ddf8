// The stored text: the data as JSON, with its version. Every later release must read this format.

import { isPlainObject } from '../core/objects.js'
import { decode, encode } from './json.js'
import type { Shape } from './shape.js'

export interface Stored {
  data: unknown
  version: unknown
}

export function toText(data: unknown, version: number, shape: Shape): string | undefined {
  // Data that has a version key of its own is wrapped too, so as not to be mistaken for a wrapper.
  const isVersioned = version || hasVersion(data)
  const body = shape.isWrapped() ? { State: data } : (data as object)
  return encode(isVersioned ? { LocalStorageVersion: version, ...body } : data)
}

export function fromText(text: string, appVersion: number, shape: Shape): Stored {
  const stored = decode(text)
  if (!hasVersion(stored)) return { data: stored, version: 0 }
  const { LocalStorageVersion: version, ...data } = stored
  const isWrapped = `${Object.keys(data)}` === 'State' && shape.isWrapped(version !== appVersion)
  return { data: isWrapped ? data.State : data, version }
}

function hasVersion(value: unknown): value is Record<string, unknown> {
  return isPlainObject(value) && 'LocalStorageVersion' in value
}
