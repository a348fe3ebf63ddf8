/** The origin of a row that the old list did not have. */
export const NEW = -1

/**
 * Given each row's index in the old list, marks the most rows that are still in order. Moving the
 * others takes the fewest moves.
 */
export function findStayers(origins: ArrayLike<number>): Uint8Array {
  /** For each length, the last index of the best rising run that is so long. */
  const ends: number[] = []
  const previous: (number | undefined)[] = []
  for (let index = 0; index < origins.length; index++) {
    const origin = origins[index] as number
    if (origin === NEW) continue
    let low = 0
    let high = ends.length
    while (low < high) {
      const middle = (low + high) >> 1
      if ((origins[ends[middle] as number] as number) < origin) low = middle + 1
      else high = middle
    }
    previous[index] = ends[low - 1]
    ends[low] = index
  }
  const stays = new Uint8Array(origins.length)
  for (let index = ends.at(-1); index !== undefined; index = previous[index]) stays[index] = 1
  return stays
}
