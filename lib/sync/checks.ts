// Options and first states that sync cannot work with.

import { isGetter, isPlainObject, type PlainObject } from '../core/objects.js'
import { isSetting } from '../core/settings.js'
import type { Update } from '../core/types.js'
import { savedKeys } from '../storage/keys.js'
import { expectShareable } from './model/values.js'
import type { Options } from './types.js'

function refuse(problem: string): never {
  throw new TypeError(`sync: ${problem}`)
}

const isNames = (list: unknown): boolean =>
  Array.isArray(list) && list.every(one => typeof one === 'string')

export function checkOptions(options: Options): void {
  const { name, keys, server, text = [], presence = [], version = 0 } = options ?? {}
  if (!name || (typeof name !== 'string' && typeof name !== 'function'))
    refuse("name is missing. Write sync({ name: 'notes', keys: ['notes'] }).")
  for (const [option, list] of Object.entries({ keys, text, presence })) {
    if (!isNames(list)) refuse(`${option} must be a list of names, such as ['notes'].`)
  }
  if (server && !/^wss?:\/\//i.test(server))
    refuse(`server must start with ws:// or wss://, and is "${server}".`)
  if (!Number.isInteger(version) || version < 0) refuse('version must be a whole number.')
}

/** The name that a state asks for, if it asks for one. */
export function nameIn({ name }: Options, state: PlainObject): string | undefined {
  const given: unknown = (typeof name === 'function' ? name(state) : name) || undefined
  if (given === undefined || typeof given === 'string') return given
  refuse(`name must give a string, or null for none. It gave a value of type ${typeof given}.`)
}

export function checkState(Update: Update<unknown>, { keys, presence = [] }: Options): void {
  const first = isPlainObject(Update.Defaults) ? Update.Defaults : {}
  const isSaved = savedKeys(Update)
  for (const key of [...keys, ...presence]) {
    if (!Object.hasOwn(first, key))
      refuse(`"${key}" is not in the first state. Give it a default there.`)
    const isCode = isGetter(first, key) || typeof first[key] === 'function'
    if (isCode || isSetting(key) || key === '__proto__')
      refuse(`"${key}" is not data, so leave it out.`)
    expectShareable(key, first[key])
    if (keys.includes(key) && Update.Setting('LocalStorageKey') && isSaved(key)) {
      refuse(
        `LocalStorageKey would save "${key}" too. Put it in LocalStorageBlackList, or use from.`,
      )
    }
  }
}

export function checkUndo(Update: Update<unknown>, keys: readonly string[]): void {
  const key = keys.find(one => Update.Ask('undoes', one).includes(true))
  if (key)
    refuse(
      `undo() would record "${key}". Give it other keys, and use sync's own Undo for this one.`,
    )
}
