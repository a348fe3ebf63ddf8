import { isPlainObject } from '../core/objects.js'

export type KeyTest = (key: string, property: PropertyDescriptor) => boolean

/**
 * `base` with the patch laid over it, or `base` itself if that changes nothing. It goes by property
 * descriptor, so that a getter stays live. Only a getter can replace a getter.
 */
export function merge(base: unknown, patch: unknown, isSkipped?: KeyTest): object {
  if (!isPlainObject(patch)) throw new TypeError(`Expected a plain object, not ${patch}.`)
  const properties: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(base)
  let isChanged = false
  for (const [key, next] of Object.entries(Object.getOwnPropertyDescriptors(patch))) {
    const old = properties[key]
    const isSame = old && !next.get && (old.get || Object.is(old.value, next.value))
    if (isSame || isSkipped?.(key, next)) continue
    properties[key] = next
    isChanged = true
  }
  return isChanged ? Object.defineProperties({}, properties) : (base as object)
}
