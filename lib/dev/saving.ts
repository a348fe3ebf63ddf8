// Data that will not come back from storage as it went in.

import { entriesOf, isCollection, isContainer } from '../core/containers.js'
import { momentsOf } from '../core/moments.js'
import { isObject, type PlainObject } from '../core/objects.js'
import { settingsReader } from '../core/settings.js'
import type { Update } from '../core/types.js'
import { dataOf } from '../storage/data.js'
import { savedKeys } from '../storage/storage.js'
import { warnOnce } from './warn.js'

export function watchSaving(Update: Update<unknown>, options: object | undefined): void {
  const { defaults, takesPatches } = momentsOf(Update)
  const setting = settingsReader(defaults, options, takesPatches)
  if (!setting('LocalStorageKey')) return
  const isSaved = savedKeys(setting, options)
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

  Update.Subscribe(state =>
    check(takesPatches ? dataOf(state as PlainObject, isSaved) : state, 'state'),
  )
}

/** `toJSON` is a choice of how to be saved, and a DOM node or a RegExp comes from the first state. */
function losesItsClass(instance: object): boolean {
  const isOwnClass = Object.prototype.toString.call(instance) === '[object Object]'
  return !('toJSON' in instance) && (isOwnClass || ArrayBuffer.isView(instance))
}
