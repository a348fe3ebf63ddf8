// Does for a new page what a page load would: scrolls to its start, and takes the keyboard and
// screen readers there.

import { isObject, isPlainObject } from '../core/objects.js'
import { decode } from './routes.js'

export interface Arrival {
  /** Call before a new page is rendered. */
  expect(hash: string): void
  /** The page's content, led by an empty text node that shows where it is. */
  mark(content: unknown): unknown
  finishIfDrawn(): void
}

export function createArrival(): Arrival {
  const marker = document.createTextNode('')
  let isMarking = false
  let pending: { hash: string; focused: unknown; isDrawn?: boolean } | undefined

  function finish(): void {
    const arriving = pending
    pending = undefined
    if (arriving) arrive(arriving.hash, marker, arriving.focused)
  }

  return {
    expect(hash) {
      isMarking = true
      pending = { hash, focused: document.activeElement }
      // Called during an update, Go returns before the render.
      queueMicrotask(finish)
    },

    mark(content) {
      if (pending) pending.isDrawn = true
      // Text has nothing to focus, and a plain object, such as a React element, is not ours to draw.
      const isMarked = isMarking && isObject(content) && !isPlainObject(content)
      return isMarked ? [marker, content].flat() : content
    },

    finishIfDrawn() {
      if (pending?.isDrawn) finish()
    },
  }
}

function arrive(hash: string, marker: Text, focusedBefore: unknown): void {
  const scope = (marker.isConnected ? marker.getRootNode() : document) as Document
  const target = scope.getElementById(decode(hash.slice(1)))
  if (target) target.scrollIntoView?.()
  else if (scrollX || scrollY) scrollTo({ top: 0, left: 0, behavior: 'instant' })

  // A page that focuses one of its own fields knows best.
  const focused = document.activeElement
  if (focused !== focusedBefore && focused !== document.body) return
  const first = marker.nextElementSibling
  for (const element of [target, first?.querySelector('h1,h2'), first, marker.parentElement]) {
    if (element && tryFocus(element as HTMLElement)) return
  }
}

function tryFocus(element: HTMLElement): boolean {
  if (element.tabIndex < 0) element.tabIndex = -1
  element.focus({ preventScroll: true })
  return (element.getRootNode() as Document).activeElement === element
}
