import type { Settings } from './types.js'

/** The names that count as settings in a state. The list is closed: any other name is data. */
const SETTING =
  /^(View|Element|Before|After|Debug|Plugins|OnError|LocalStorage(Key|BlackList|Version|Migrate|Sync|Area))$/

export function isSetting(key: PropertyKey): boolean {
  return SETTING.test(String(key))
}

type AllSettings = Settings<unknown>

/** Reads a setting from the given state, else from the options, else from the first state. */
export type ReadSetting = <Name extends keyof AllSettings>(
  name: Name,
  state?: unknown,
) => AllSettings[Name]

export function settingsReader(
  first: unknown,
  options: unknown,
  takesPatches: boolean,
): ReadSetting {
  return (name, state = first) => {
    // A state that is replaced whole is all data, even while it happens to be an object.
    let value = takesPatches ? (state as AllSettings)[name] : undefined
    if (value === undefined) value = (options as AllSettings | undefined)?.[name]
    return value === undefined ? (first as AllSettings | undefined)?.[name] : value
  }
}
