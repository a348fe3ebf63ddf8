// The main entry's stored format, which storage/json.ts describes, less its escape for keys.

import { isObject, type PlainObject } from '../core/objects.js'

const TAG = /^\$+(Date|Map|Set)$/

export function encode(data: unknown): string {
  return JSON.stringify(data, function (this: PlainObject, key, value: unknown) {
    // A Date has become text by now. Its kind is read this way since it may be from another window.
    const tag = `$${{}.toString.call(this[key]).slice(8, -1)}`
    if (TAG.test(tag)) return { [tag]: isObject(value) ? [...(value as [])] : value }
    if (typeof value === 'number' && !Number.isFinite(value))
      return { [tag]: `${value}`, $Set: null }
    const name = isObject(value) && Object.keys(value).find(name => TAG.test(name))
    if (name) throw new TypeError(`${name} needs nanny-ts`)
    return value
  })
}

/** Text is trusted only if it would be written back the same, so that no save can lose a part. */
export function decode(text: string): unknown {
  const data = JSON.parse(text, (_key, value) => {
    const { $Date, $Map, $Set, $Number } = value ?? {}
    if ($Date !== undefined) return new Date(`${$Date}`)
    if ($Map) return new Map($Map)
    if ($Set) return new Set($Set)
    return $Set === null ? Number($Number) : value
  })
  if (encode(data) !== text || data?.LocalStorageVersion >= 0) {
    throw new TypeError('the saved data needs nanny-ts')
  }
  return data
}
