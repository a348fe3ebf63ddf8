// One key in localStorage. A fault here never stops the app, and never destroys the last good copy.

import { decode, encode } from './json.js'
import type { KeyTest } from './merge.js'

/** Settings, functions and getters are neither saved nor restored. */
export const isCode: KeyTest = (key, { get, value }) =>
  !!get ||
  typeof value === 'function' ||
  /^(View|Element|Before|After|Debug|LocalStorageKey)$/.test(key)

/** Hands over the stored data, if it has changed since it was last read or written here. */
type Load = (show: (data: unknown) => unknown) => unknown

export type Save = (data: unknown) => void

export function openStorage(key: string, settings: object, onChange: () => void): [Load, Save] {
  let lastText: string | null
  let lastFault: string
  /** Text that the app could not use is left alone until someone else changes it. */
  let isProtected = false

  function report(error: unknown): void {
    const fault = `LocalStorageKey "${key}": the state could not be saved (${error})`
    // A lasting fault is told once.
    if (fault !== lastFault) console.error(fault)
    lastFault = fault
  }

  const load: Load = show => {
    try {
      const text = localStorage.getItem(key)
      if (text === lastText) return
      lastText = text
      isProtected = false
      return text !== null && show(decode(text))
    } catch (error) {
      isProtected = true
      report(error)
    }
  }

  function save(data: unknown): void {
    if (isProtected) return
    try {
      // Without that setting, a key that was meant to stay out might be written.
      const name = Object.keys(settings).find(name => /^LocalStorage(?!Key)/.test(name))
      if (name) throw new TypeError(`${name} needs nanny-ts`)
      const text = encode(data)
      if (text && text !== lastText) localStorage.setItem(key, text)
      lastText = text
      lastFault = ''
    } catch (error) {
      report(error)
    }
  }

  // A page in the back/forward cache hears no storage events.
  addEventListener('storage', onChange)
  addEventListener('pageshow', onChange)
  return [load, save]
}
