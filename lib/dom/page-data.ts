// The script at the end of a served page, which holds its state and its loads' answers.

import type { Update } from '../core/types.js'
import { withRealMembers } from './forms.js'

export const DATA_MARK = 'data-nanny-page'

export interface PageData {
  /** A key with no value beside it is `undefined`, which JSON lacks. */
  state: [key: string, value?: unknown][]
  answers: [name: string, value?: unknown][]
}

export function elementOf(Update: Update<unknown>): ParentNode | null {
  const element = Update.Setting('Element') ?? 'body'
  if (typeof element !== 'string') return element as ParentNode
  return globalThis.document?.querySelector(element)
}

/** One that is deeper belongs to another app, or is someone's markup. */
export function findPageData(Update: Update<unknown>): Element | undefined {
  const root = globalThis.document && elementOf(Update)
  return [...((root && withRealMembers(root).children) ?? [])]
    .filter(child => withRealMembers(child).matches(`script[${DATA_MARK}]`))
    .at(-1)
}
