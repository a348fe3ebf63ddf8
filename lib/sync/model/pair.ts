// Recognises a list's rows in its next version: by identity, then by `id`, by content, and by place.

import { isObject } from '../../core/objects.js'
import { NEW } from '../../core/order.js'
import { encode } from '../../storage/json.js'
import { idOf } from './values.js'

const isSameRow = (one: unknown, other: unknown): boolean =>
  one === other || (idOf(one) !== undefined && idOf(one) === idOf(other))

/** For each row of `next`, its index in `old`, or `NEW`. */
export function pair(old: unknown[], next: unknown[]): Int32Array {
  const origins = new Int32Array(next.length).fill(NEW)
  const isTaken = new Uint8Array(old.length)
  const isSameLength = old.length === next.length

  function take(index: number, origin: number): void {
    origins[index] = origin
    isTaken[origin] = 1
  }

  // Most rows are where they were, counting from the start or from the end.
  let [start, end, oldEnd] = [0, next.length, old.length]
  for (; start < end && start < oldEnd && isSameRow(old[start], next[start]); start++)
    take(start, start)
  while (start < end && start < oldEnd && isSameRow(old[oldEnd - 1], next[end - 1]))
    take(--end, --oldEnd)
  let waiting = range(start, end)
  const free = (): number[] => range(start, oldEnd).filter(origin => !isTaken[origin])

  function match(originFor: (index: number) => number | undefined): void {
    waiting = waiting.filter(index => {
      const origin = originFor(index)
      if (origin === undefined || origin >= oldEnd || isTaken[origin]) return true
      take(index, origin)
      return false
    })
  }

  function matchBy(nameOf: (row: unknown) => unknown): void {
    const candidates = waiting.length ? free() : []
    if (!candidates.length) return
    const byName = new Map<unknown, number[]>()
    for (const origin of candidates.reverse()) {
      const name = nameOf(old[origin])
      if (name !== undefined && !byName.get(name)?.push(origin)) byName.set(name, [origin])
    }
    match(index => byName.get(nameOf(next[index]))?.pop())
  }

  // In a grid, many cells are equal, and each must stay itself.
  if (isSameLength) match(index => (old[index] === next[index] ? index : undefined))
  matchBy(row => row)
  matchBy(idOf)
  matchBy(row => (idOf(row) === undefined ? encode(row) : undefined))
  match(index => {
    const before = index ? (origins[index - 1] as number) : undefined
    const origin = before === undefined ? 0 : before + 1
    const hasNoIds = idOf(next[index]) === undefined && idOf(old[origin]) === undefined
    return before !== NEW && hasNoIds ? origin : undefined
  })
  const cells = isSameLength ? free().filter(origin => !isObject(old[origin])) : []
  match(index => (isObject(next[index]) ? undefined : cells.shift()))
  return origins
}

function range(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, index) => from + index)
}
