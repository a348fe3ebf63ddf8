// Settings and saved values that only the main entry knows what to do with.

import { entriesOf, isContainer } from '../../core/containers.js'
import { hasTag, isGetter, isObject, isPlainObject } from '../../core/objects.js'
import { isSetting } from '../../core/settings.js'
import { Template } from '../../mini/template.js'
import { leftOut } from './left-out.js'

export function settingOf(name: string, first: unknown, state: unknown, options: unknown): unknown {
  const places = isPlainObject(first) ? [state, options, first] : [options]
  return places
    .map(place => (place as Record<string, unknown>)?.[name])
    .find(one => one !== undefined)
}

export function checkSettings(settings: unknown): void {
  for (const name of Object.keys(settings ?? {})) {
    if (/^(Plugins|OnError|LocalStorage(BlackList|Only|Version|Migrate|Sync|Area))$/.test(name)) {
      leftOut(`the setting ${name}`)
    }
  }
}

const checked = new WeakSet<object>()

/** After a restore, the main entry takes such parts from the state that it had. */
export function checkSavedValues(state: unknown): void {
  if (!isPlainObject(state)) check(state, 'state')
  else {
    for (const [key, value] of entriesOf(state) as [string, unknown][]) {
      if (!isSetting(key) && !(value instanceof Template)) check(value, `state.${key}`)
    }
  }
}

function check(value: unknown, path: string): void {
  if (!isObject(value) || checked.has(value)) return
  checked.add(value)
  const warn = (kind: string): undefined => leftOut(`${kind} inside a saved value (${path})`)
  if (value instanceof Template) warn('a template')
  else if ('nodeType' in value && !isPlainObject(value)) warn('a DOM node')
  else if (hasTag(value, 'RegExp')) warn('a RegExp')
  else if (isContainer(value)) {
    for (const [key, item] of entriesOf(value)) {
      if (isPlainObject(value) && isGetter(value, key as string)) warn('a getter')
      if (typeof item === 'function') warn('a function')
      check(item, path)
    }
  }
}
