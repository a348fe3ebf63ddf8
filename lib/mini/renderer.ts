// Shows what a View returns in the app's Element.

import type { Queues } from './binding.js'
import { watchEdits } from './fields.js'
import { bindChild } from './rows.js'

export function createRenderer(element: unknown = document.body): (content: unknown) => void {
  const root = (typeof element === 'string' ? document.querySelector(element) : element) as Element
  if (!root) throw new TypeError(`Element ${element} is not in the page.`)
  // The first draw is made aside, so that one that fails leaves the page as it was.
  const draft = document.createElement('template')
  draft.replaceChildren('')
  const show = bindChild(draft.childNodes[0] as Text)
  let queues: Queues = [[], []]
  watchEdits(root, () => queues[0])

  return content => {
    const focused = (root.getRootNode() as Document).activeElement as HTMLElement | undefined
    queues = [[], []]
    show(content, queues)
    if (draft.childNodes[0]) root.replaceChildren(...draft.childNodes)
    // Moving a row drops the focus inside it.
    const isDropped = focused !== document.body && document.activeElement === document.body
    if (isDropped) focused?.focus({ preventScroll: true })
    for (const task of queues.flat()) task()
  }
}
