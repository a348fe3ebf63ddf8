// What goes to the browser with a page: the request's state, and each answer that survives the trip.

import { isGetter, isObject, isPlainObject } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { DATA_MARK } from '../dom/page-data.js'
import { readAnswer } from '../loading/answer.js'
import type { Subject } from '../loading/kept.js'
import { type Load, type LoadContext, nameOf } from '../loading/request.js'
import { encode } from '../storage/json.js'

const MARKS = new RegExp(DATA_MARK, 'gi')

export class PageWriter {
  readonly #state: string
  /** Each is made text as it arrives, before a view can change it. */
  readonly #answers = new Map<string, string>()

  constructor(state: object) {
    const entries = Object.entries(state).filter(([, value]) => typeof value !== 'function')
    this.#state = `${entries.map(encodePair)}`
  }

  async load(subject: Subject, load: Load, context: LoadContext<unknown>): Promise<unknown> {
    const name = nameOf(subject)
    if (!name) return readAnswer(load(context))
    const forget = (): void => void this.#answers.delete(name)
    let hasUpdated = false
    const Update = watched(context.Update, () => {
      hasUpdated = true
      forget()
    })
    forget()
    const value = await readAnswer(load({ ...context, Update }))
    const isCarried =
      !hasUpdated && !context.signal.aborted && (value === undefined || survives(value))
    if (isCarried) this.#answers.set(name, encodePair([name, value]))
    return value
  }

  /** The page, and then its data. The entity reads the same in text, and is no attribute's name. */
  addTo(markup: string): string {
    const data = `{"state":[${this.#state}],"answers":[${[...this.#answers.values()]}]}`
    const page = markup.replace(MARKS, mark => mark.replace('-', '&#45;'))
    return `${page}<script type="application/json" ${DATA_MARK}>${data.replaceAll('<', '\\u003c')}</script>`
  }
}

const encodePair = ([key, value]: [string, unknown]): string =>
  encode(value === undefined ? [key] : [key, value]) as string

/** The browser would miss what a load did to the state, so such a load has to run there too. */
function watched(Update: Update<unknown>, onUse: () => void): Update<unknown> {
  return new Proxy(Update, {
    apply(_target, _self, changes) {
      if (changes.length) onUse()
      return Reflect.apply(Update, undefined, changes)
    },
    get(_target, member) {
      if (member === 'Replace' || member === 'Show') onUse()
      return Reflect.get(Update, member)
    },
  })
}

/** Whether the browser would read the same value back. */
function survives(value: unknown, ancestors = new Set<unknown>()): boolean {
  if (!isObject(value)) return value === null || /^(string|number|boolean)$/.test(typeof value)
  const parts = !ancestors.has(value) && partsOf(value)
  ancestors.add(value)
  const isWhole = !!parts && parts.every(part => survives(part, ancestors))
  ancestors.delete(value)
  return isWhole
}

function partsOf(value: object): unknown[] | undefined {
  const { name } = Object.getPrototypeOf(value)?.constructor ?? {}
  if (name === 'Date') return []
  if (/^(Array|Map|Set)$/.test(name)) return [...(value as unknown[])]
  if (!isPlainObject(value) || Object.keys(value).some(key => isGetter(value, key))) return
  // A key that is left out reads as `undefined` too.
  return Object.values(value).filter(part => part !== undefined)
}
