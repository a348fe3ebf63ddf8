// Handlers and refs. Only one that looks like a slip is wrapped, and it still does what it did.

import { isPlainObject, isSameList } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { sourceOf, warnOnce } from './warn.js'

export type Callback = (this: unknown, input: unknown) => unknown

/** The apps that are running. */
export const apps = new Set<Update<unknown>>()

const states = (): unknown[] => [...apps].map(app => app.State)

const ARROW = /^(\([^)]*\)|\w+)\s*=>\s*/

/**
 * What a handler returns cannot tell, as `() => Update(add)` gives an object too. A transformer is
 * known by writing its object out, or by doing sums on the event.
 */
export function checkedHandler(handler: Callback, attribute: string): Callback {
  const source = sourceOf(handler)
  const body = source.replace(ARROW, '')
  const isOnlyObject = /^\(\s*\{/.test(body)
  const returnsObject = /^[\s(]*\{/.test(body.split(/\breturn\b/)[1] ?? '')
  const choosesObject = /^[^({]*(\?|&&)\s*\{/.test(body)
  const isOnlySum = /^(!\w+|\w+\s*[-+*/]\s*\w+)$/.test(body)
  if (!isOnlyObject && !returnsObject && !choosesObject && !isOnlySum) return handler

  return function (event) {
    const name = /^(on|@)/.test(handler.name) || !handler.name ? '…' : handler.name
    const warn = (): void =>
      warnOnce(
        `${attribute} has a transformer, whose result goes nowhere. Give it to Update: ${attribute}=\${() => Update(${name})}.`,
      )
    // Given an event for a state, it may well throw.
    if (isOnlyObject || choosesObject || isOnlySum) warn()
    const before = states()
    const result = handler.call(this, event)
    if (returnsObject && isSameList(before, states()) && isPatch(result)) warn()
    return result
  }
}

function isPatch(result: unknown): boolean {
  const keys = isPlainObject(result) ? Object.keys(result) : []
  return states().some(state => isPlainObject(state) && keys.some(key => key in state))
}

export function checkedRef(ref: Callback): Callback {
  // `element => (element.onclick = close)` gives a function by accident.
  if (/^\(?[\w.]+\s*=[^=>]/.test(sourceOf(ref).replace(ARROW, ''))) return ref
  return element => {
    const outcome = ref(element)
    if (typeof outcome !== 'function') return outcome
    warnOnce(`The function that a plain ref returns is never called. Write ref=\${[setup]}.`)
  }
}
