// Settings that are misspelt, or in the wrong place.

import { isPlainObject, type PlainObject } from '../core/objects.js'
import { warnOnce } from './warn.js'

const STORAGE = ['Key', 'BlackList', 'Only', 'Version', 'Migrate', 'Sync', 'Area']
const NAMES = ['View', 'Element', 'Before', 'After', 'Debug', 'Plugins', 'OnError'].concat(
  STORAGE.map(name => `LocalStorage${name}`),
)

/** On a function that makes a plugin: how to call it. Entries are built apart, hence the registry. */
export const USAGE: unique symbol = Symbol.for('nanny.usage')

const settingLike = (key: string): string | undefined =>
  NAMES.find(name => name.toLowerCase() === key.toLowerCase().replace(/[_-]/g, ''))

export function checkSettings(
  first: unknown,
  given: unknown,
  sharedPlugins: unknown[],
  hasView: boolean,
): void {
  const state = isPlainObject(first) ? first : {}
  const options = isPlainObject(given) ? given : {}
  const isSet = (name: string): boolean => name in state || options[name] !== undefined

  for (const source of [state, options]) {
    for (const key of Object.keys(source)) {
      const name = settingLike(key)
      if (!name || name === key || isSet(name)) continue
      if (source === options || isMeantAsSetting(state, key, name, hasView)) {
        const place = name === 'LocalStorageOnly' ? ', in options' : ''
        warnOnce(`"${key}" is not a setting, so it does nothing. Write ${name}${place}.`)
      }
    }
  }

  if ('LocalStorageOnly' in state && !options.LocalStorageOnly) {
    warnOnce(
      'LocalStorageOnly in the state is data, so everything is saved. Put it in options: Nanny(state, { LocalStorageOnly }).',
    )
  }

  for (const plugin of [sharedPlugins, state.Plugins ?? options.Plugins].flat()) {
    const usage = (plugin as { [USAGE]?: string } | undefined)?.[USAGE]
    if (usage) warnOnce(`A function in Plugins makes a plugin, and is not one. Call it: ${usage}.`)
  }
}

/** In a state, `view: 'grid'`, `debug: true` and an action called `onError` are all good data. */
function isMeantAsSetting(
  state: PlainObject,
  key: string,
  name: string,
  hasView: boolean,
): boolean {
  if (name.startsWith('LocalStorage')) return true
  // A getter is not run.
  const value = Object.getOwnPropertyDescriptor(state, key)?.value
  if (name === 'Element')
    return (
      hasView &&
      /^#[a-z][\w-]*$/i.test(typeof value === 'string' ? value : '') &&
      !!globalThis.document?.querySelector(value)
    )
  const isFunction = typeof value === 'function'
  return isFunction && (name === 'View' ? hasView : /^[A-Z]/.test(key))
}

export function checkElement(element: unknown): void {
  if (element === undefined && !document.body) {
    warnOnce('The page has no <body> yet. Put the script inside <body>, or give it type="module".')
  }
  if (typeof element !== 'string' || !/^[\w-]+$/.test(element)) return
  if (document.getElementsByTagName(element).length) return
  const hasClass = document.getElementsByClassName(element).length > 0
  const prefix = document.getElementById(element) ? '#' : hasClass && '.'
  if (prefix)
    warnOnce(`Element: '${element}' is a selector for a tag. Write '${prefix}${element}'.`)
}
