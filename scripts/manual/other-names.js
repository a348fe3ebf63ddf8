// What else people call each section's subject, for the search. The names are in other-names.txt.

import { readDocument } from '../examples.js'

/** By the section's address. Each entry of the file is that address, and then names with commas between. */
export const otherNames = new Map(
  readDocument('scripts/manual/other-names.txt')
    .trim()
    .split('\n\n')
    .map(entry => {
      const [address, ...lines] = entry.split('\n')
      return [address.replace('#', '.html#'), lines.join(' ')]
    }),
)
