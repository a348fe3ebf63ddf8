// Does for a new page what a page load would, once its data is there: scrolls to its start, and takes
// the keyboard and screen readers there.

import { listen } from '../core/listen.js'
import { isObject, isPlainObject } from '../core/objects.js'
import type { Address } from './address.js'
import { Positions } from './positions.js'
import { decode } from './routes.js'

export interface Arrival {
  /** Call before the address changes. */
  leave(): void
  /** Call before a new page is rendered. */
  expect(hash: string): void
  /** Call when the browser has brought the user to the address, and so moves the page itself. */
  expectReturn(): void
  cancel(): void
  /** The page's content, led by an empty text node that shows where it is. */
  mark(content: unknown): unknown
  rendered(isComplete: boolean): void
  finishIfDrawn(): void
  /** Needed only by pages that can be late. Returns the function that stops it. */
  keepPositions(): (() => void) | undefined
}

interface Expected {
  finish(): void
  isDrawn?: boolean
  isComplete?: boolean
  isLate?: boolean
}

export function createArrival(address: Address): Arrival {
  const marker = document.createTextNode('')
  let isMarking = false
  let expected: Expected | undefined
  let positions: Positions | undefined

  function finish(): void {
    const arriving = expected
    if (!arriving?.isComplete) return
    expected = undefined
    arriving.finish()
  }

  function notePosition(): void {
    if (!expected) positions?.note(address.current().href)
  }

  function expectReturn(): void {
    if (address.isInMemory) return
    const { href, hash } = address.current()
    const returning: Expected = {
      finish() {
        if (returning.isLate && !positions?.restore(href))
          anchorOf(hash, marker)?.scrollIntoView?.()
      },
    }
    expected = returning
  }

  return {
    leave: notePosition,
    expectReturn,

    expect(hash) {
      const focused = document.activeElement
      isMarking = true
      expected = { finish: () => arrive(hash, marker, focused) }
    },

    cancel() {
      expected = undefined
    },

    mark(content) {
      if (expected) expected.isDrawn = true
      // Text has nothing to focus, and a plain object, such as a React element, is not ours to draw.
      const isMarked = isMarking && isObject(content) && !isPlainObject(content)
      return isMarked ? [marker, content].flat() : content
    },

    rendered(isComplete) {
      if (!expected) return
      expected.isComplete = isComplete
      expected.isLate ||= !isComplete
      // Hooks and subscribers may draw some more first.
      queueMicrotask(finish)
    },

    finishIfDrawn() {
      if (expected?.isDrawn) finish()
    },

    keepPositions() {
      if (address.isInMemory) return
      positions = new Positions()
      positions.open(address.current().href)
      expectReturn()
      return listen([window], ['scroll', 'pagehide'], ({ type }) =>
        type === 'scroll' ? notePosition() : positions?.save(),
      )
    },
  }
}

function anchorOf(hash: string, marker: Text): HTMLElement | null {
  const scope = (marker.isConnected ? marker.getRootNode() : document) as Document
  return scope.getElementById(decode(hash.slice(1)))
}

function arrive(hash: string, marker: Text, focusedBefore: unknown): void {
  const target = anchorOf(hash, marker)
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
