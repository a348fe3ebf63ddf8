// The methods that are each a short way to write an update.

import type { PlainObject } from '../core/objects.js'

export function shortcutsFor(Update: (...changes: unknown[]) => void): PlainObject {
  const change = <Value>(key: string, transform: (value: Value) => Value): void =>
    Update((state: PlainObject) => ({ [key]: transform(state[key] as Value) }))
  const changeList = change<unknown[]>

  return {
    Increment: (key: string, amount = 1) => change<number>(key, value => value + amount),
    Decrement: (key: string, amount = 1) => change<number>(key, value => value - amount),
    Toggle: (key: string) => change<boolean>(key, value => !value),
    Append: (key: string, value: unknown) => changeList(key, list => [...list, value]),
    Insert: (key: string, index: number, value: unknown) =>
      changeList(key, list => [...list.slice(0, index), value, ...list.slice(index)]),
    Replace: (key: string, index: number, value: unknown) =>
      changeList(key, list =>
        index >= list.length
          ? [...list, value]
          : [...list].map((item, at) => (at === Number(index) ? value : item)),
      ),
    Remove: (key: string, index: number) =>
      changeList(key, list => [...list].filter((_item, at) => at !== Number(index))),
    Every: (milliseconds: number, ...changes: unknown[]) =>
      setInterval(() => Update(...changes), milliseconds),
    Delay: (milliseconds: number, ...changes: unknown[]) =>
      setTimeout(() => Update(...changes), milliseconds),
  }
}
