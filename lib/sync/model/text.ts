// The difference between two strings, and where a place in one is in the other.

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

/** `theirs`, with the edit that led from `base` to `mine`. It deletes only text that `base` had. */
export function mergeText(base: string, mine: string, theirs: string): string {
  const { start, end, inserted } = spliceBetween(base, mine)
  const deleted = base.slice(start, end)
  const to = mapPosition(end, base, theirs)
  const from = [mapPosition(start, base, theirs), to - deleted.length].find(
    at => at >= 0 && theirs.startsWith(deleted, at),
  )
  if (from === undefined) return theirs.slice(0, to) + inserted + theirs.slice(to)
  return theirs.slice(0, from) + inserted + theirs.slice(from + deleted.length)
}
