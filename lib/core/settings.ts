import { isPlainObject } from './objects.js'
import type { AllSettings } from './types.js'

/** The names that count as settings in a state. The list is closed: any other name is data. */
const CHANGEABLE = new Set(['View', 'Element', 'Before', 'After', 'Debug', 'OnError'])
const READ_ONCE = /^(Plugins|LocalStorage(Key|BlackList|Version|Migrate|Sync|Area))$/

export function isSetting(key: PropertyKey): boolean {
  return CHANGEABLE.has(key as string) || READ_ONCE.test(String(key))
}

type Settings = AllSettings<unknown>

/** Reads a setting from the given state, else from the options, else from the first state. */
export type ReadSetting = <Name extends keyof Settings>(
  name: Name,
  state: unknown,
) => Settings[Name]

export function settingsReader(first: unknown, options: unknown): ReadSetting {
  // A state that is replaced whole is all data, even while it happens to be an object.
  const takesPatches = isPlainObject(first)
  return (name, state) => {
    const given = (options as Settings | undefined)?.[name]
    if (!isSetting(name)) return given
    let value = takesPatches
      ? ((CHANGEABLE.has(name) ? state : first) as Settings)[name]
      : undefined
    if (value === undefined) value = given
    return value === undefined ? (first as Settings | undefined)?.[name] : value
  }
}
