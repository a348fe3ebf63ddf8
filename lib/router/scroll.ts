// Does for a new page what a page load would, once its data is there: scrolls to its start, and takes
// the keyboard and screen readers there.

import { listen } from '../core/listen.js'
import { isObject, isPlainObject } from '../core/objects.js'
import { withRealMembers } from '../dom/forms.js'
import type { AppLocation } from './location.js'
import { Positions } from './positions.js'
import { decode } from './routes.js'

export interface Scroll {
  /** Call before the address changes. */
  notePosition(): void
  /** Call before a new page is rendered. */
  expect(hash: string): void
  /** Call when the browser has brought the user to the address, and so moves the page itself. */
  expectReturn(isPageLoad?: boolean): void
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

interface Surroundings {
  isWidget(): boolean
  /** The browser has placed a served page itself, and the user may have scrolled on since. */
  isServed(): boolean
}

export function createScroll(location: AppLocation, { isWidget, isServed }: Surroundings): Scroll {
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
    if (!expected) positions?.note(location.current.href)
  }

  function expectReturn(isPageLoad?: boolean): void {
    if (location.mode.isInMemory) return
    const { href, hash } = location.current
    const returning: Expected = {
      finish() {
        if (isPageLoad && isServed()) return
        // The browser cannot see an anchor inside a hash, or one that is drawn after it has looked.
        const isUnplaced = returning.isLate ? !positions?.restore(href) : isPageLoad && !scrollY
        if (isUnplaced) revealAnchor(hash, marker)?.scrollIntoView?.()
      },
    }
    expected = returning
  }

  return {
    notePosition,
    expectReturn,

    expect(hash) {
      const focused = document.activeElement
      isMarking = true
      expected = { finish: () => arrive(hash, marker, focused, isWidget()) }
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
      if (location.mode.isInMemory) return
      positions = new Positions()
      positions.open(location.current.href)
      return listen([window], ['scroll', 'pagehide'], ({ type }) =>
        type === 'scroll' ? notePosition() : positions?.save(),
      )
    },
  }
}

function revealAnchor(hash: string, marker: Text): HTMLElement | undefined {
  const scope = (marker.isConnected ? marker.getRootNode() : document) as Document
  const named = (name: string): HTMLElement | undefined =>
    [...scope.querySelectorAll<HTMLAnchorElement>('a[name]')].find(link => link.name === name)
  const names = hash ? [hash.slice(1), decode(hash.slice(1))] : []
  const anchor = names.map(name => scope.getElementById(name) ?? named(name)).find(Boolean)
  if (anchor) reveal(anchor)
  return anchor
}

/** Opens what hides an anchor, as a page load does. */
function reveal(anchor: Element): void {
  for (let next: Element | null = anchor; next; next = withRealMembers(next).parentElement) {
    const node = withRealMembers(next)
    if (node.getAttribute('hidden') === 'until-found') {
      node.dispatchEvent(new Event('beforematch', { bubbles: true }))
      node.removeAttribute('hidden')
    }
    if (node.matches('details > :not(summary)')) node.parentElement?.setAttribute('open', '')
  }
}

function arrive(hash: string, marker: Text, focusedBefore: unknown, isWidget: boolean): void {
  const target = revealAnchor(hash, marker)
  if (target) target.scrollIntoView?.()
  else if (!isWidget && (scrollX || scrollY)) scrollTo({ top: 0, left: 0, behavior: 'instant' })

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
