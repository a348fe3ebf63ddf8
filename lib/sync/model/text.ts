// The difference between two strings, and where a place in one is in the other.

import { diffArrays } from 'diff'

export interface Splice {
  start: number
  end: number
  inserted: string
}

const isSecondHalf = (text: string, index: number): boolean =>
  /[\udc00-\udfff]/.test(text[index] ?? '')

/** The one stretch of `before` that differs. It never splits a surrogate pair. */
export function spliceBetween(before: string, after: string): Splice {
  const shorter = Math.min(before.length, after.length)
  let [start, tail] = [0, 0]
  while (start < shorter && before[start] === after[start]) start++
  if (start && (isSecondHalf(before, start) || isSecondHalf(after, start))) start--
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  if (tail && isSecondHalf(before, before.length - tail)) tail--
  return { start, end: before.length - tail, inserted: after.slice(start, after.length - tail) }
}

/** Past this many changed words, or milliseconds, the text counts as written anew. */
const LIMITS = { maxEditLength: 2000, timeout: 100 }

const wordsOf = (text: string): string[] => text.match(/\w+|./gsu) ?? []

/** Each stretch of `before` that differs, the last first, so that they can be made in turn. */
export function splicesBetween(before: string, after: string): Splice[] {
  const whole = spliceBetween(before, after)
  const deleted = before.slice(whole.start, whole.end)
  const parts =
    deleted && whole.inserted && diffArrays(wordsOf(deleted), wordsOf(whole.inserted), LIMITS)
  if (!parts) return [whole]
  const splices: Splice[] = []
  let position = whole.start
  let open: Splice | undefined
  for (const { value, added, removed } of parts) {
    const text = value.join('')
    if (!added && !removed) open = undefined
    else if (!open) {
      open = { start: position, end: position, inserted: '' }
      splices.push(open)
    }
    if (!added) position += text.length
    if (open) Object.assign(open, { end: position, inserted: open.inserted + (added ? text : '') })
  }
  return splices.reverse()
}

const CONTEXT = 24

export function mapPosition(position: number, before: string, after: string): number {
  const { start, end, inserted } = spliceBetween(before, after)
  if (position <= start) return position
  if (position >= end) return position + after.length - before.length
  // The text has changed on both sides, so the place is found by what stands next to it.
  for (let length = CONTEXT; length > 0; length--) {
    const head = before.slice(Math.max(start, position - length), position)
    const tail = before.slice(position, Math.min(end, position + length))
    for (const [left, right] of [
      [head, tail],
      [head, ''],
      ['', tail],
    ] as const) {
      const found = inserted.indexOf(left + right)
      if (found >= 0 && (left + right).length >= length) return start + found + left.length
    }
  }
  return start + inserted.length
}

/** `theirs`, with the edits that led from `base` to `mine`. It deletes only text that `base` had. */
export function mergeText(base: string, mine: string, theirs: string): string {
  let [before, merged] = [base, theirs]
  for (const splice of splicesBetween(base, mine)) {
    merged = mergeSplice(before, splice, merged)
    before = before.slice(0, splice.start) + splice.inserted + before.slice(splice.end)
  }
  return merged
}

function mergeSplice(base: string, { start, end, inserted }: Splice, theirs: string): string {
  const deleted = base.slice(start, end)
  const to = mapPosition(end, base, theirs)
  const from = [mapPosition(start, base, theirs), to - deleted.length].find(
    at => at >= 0 && theirs.startsWith(deleted, at),
  )
  if (from === undefined) return theirs.slice(0, to) + inserted + theirs.slice(to)
  return theirs.slice(0, from) + inserted + theirs.slice(from + deleted.length)
}
