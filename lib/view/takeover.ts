// The renderer's one opening: a plugin may put an app's first draw into the page itself. It offers
// to by answering the question `nanny:takeover`, which comes with the app's element.

import type { Row } from './row.js'

export interface Takeover {
  /** While this is true, the View runs but the page is left as it is. */
  isWaiting: boolean
  /**
   * Moves the first draw from `draft` into the page. Its fields show their values, and its refs have
   * yet to run. Rows and bindings must be told of any element that takes the place of theirs.
   */
  place(draft: DocumentFragment, rows: Row[] | undefined): void
}
