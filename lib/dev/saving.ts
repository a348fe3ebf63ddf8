// Data that will not come back from storage as it went in.

import { entriesOf, isCollection, isContainer } from '../core/containers.js'
import { isObject } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { shapeOf } from '../storage/shape.js'
import { warnOnce } from './warn.js'

export function watchSaving(Update: Update<unknown>): void {
  if (!Update.Setting('LocalStorageKey')) return
  const shape = shapeOf(Update)
  const seen = new WeakSet<object>()

  function check(value: unknown, path: string): void {
    if (!isObject(value) || seen.has(value)) return
    seen.add(value)
    if (isContainer(value)) {
      // A list's items share one path, so that they share one warning.
      const isList = Array.isArray(value) || isCollection(value)
      for (const [key, item] of entriesOf(value))
        check(item, isList ? `${path}[]` : `${path}.${key}`)
    } else if (losesItsClass(value)) {
      warnOnce(
        `${path} is a ${value.constructor?.name}, and will come back from storage as a plain object. Keep plain data in the state, or leave its key out with LocalStorageBlackList.`,
      )
    }
  }

  Update.Subscribe(state => check(shape.toData(state), 'state'))
}

/** `toJSON` is a choice of how to be saved, and a DOM node or a RegExp comes from the first state. */
function losesItsClass(instance: object): boolean {
  const isOwnClass = Object.prototype.toString.call(instance) === '[object Object]'
  return !('toJSON' in instance) && (isOwnClass || ArrayBuffer.isView(instance))
}
