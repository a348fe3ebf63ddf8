// Data that will not come back from storage as it went in.

import { entriesOf, findPath, isCollection, isContainer } from '../core/containers.js'
import { hasTag, isObject, isPlainObject } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { withNestedDefaults } from '../storage/data.js'
import { shapeOf } from '../storage/shape.js'
import { warnOnce } from './warn.js'

const LEAVE_OUT = 'Keep plain data in the state, or leave its key out with LocalStorageBlackList.'

/** A plugin. It must come straight after storage, to see the data as it was restored. */
export function watchSaving(Update: Update<unknown>): void {
  if (!Update.Setting('LocalStorageKey')) return
  const { Defaults, State } = Update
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
    } else if (isLost(value, Defaults)) {
      warnOnce(
        `${path} is a ${value.constructor?.name}, and will come back from storage as a plain object. ${LEAVE_OUT}`,
      )
    }
  }

  nameMissingKeys(State, withNestedDefaults(shape.toData(State), Defaults), 'state')
  Update.Subscribe(state => check(shape.toData(state), 'state'))
}

function isLost(instance: object, defaults: unknown): boolean {
  // `toJSON` is a choice of how to be saved.
  if ('toJSON' in instance || 'nodeType' in instance || hasTag(instance, 'RegExp')) return false
  const holdsData = ['Object', 'File', 'Blob', 'ArrayBuffer'].some(tag => hasTag(instance, tag))
  if (holdsData || ArrayBuffer.isView(instance)) return true
  // A socket or the like is taken from the first state again.
  return !(isContainer(defaults) && findPath(defaults, instance))
}

function nameMissingKeys(restored: unknown, filled: unknown, path: string): void {
  if (restored === filled || !isPlainObject(restored) || !isPlainObject(filled)) return
  for (const [key, value] of entriesOf(filled) as [string, unknown][]) {
    if (Object.hasOwn(restored, key)) nameMissingKeys(restored[key], value, `${path}.${key}`)
    else {
      warnOnce(
        `${path}.${key} is in the first state, and not in the saved data, so it is undefined. If it is new, add it in LocalStorageMigrate.`,
      )
    }
  }
}
