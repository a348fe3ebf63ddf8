// Shows an app's View in its Element.

import type { Renderer } from '../store/app.js'
import { drawThenFinish } from './after-draw.js'
import { forEachBinding } from './bindings/binding.js'
import { Child } from './bindings/child.js'
import { watchEdits } from './bindings/fields.js'

export function createRenderer(): Renderer {
  const anchor = document.createTextNode('')
  const child = new Child(anchor)
  let renders = 0
  let chosen: unknown
  let root: ParentNode | undefined
  let stopWatching: (() => void) | undefined

  function clear(): void {
    stopWatching?.()
    forEachBinding(child, binding => binding.silence?.())
    child.set('')
    anchor.remove()
  }

  function draw(target: ParentNode, content: unknown): void {
    if (anchor.parentNode === target) {
      child.set(content)
      return
    }
    clear()
    // Drawn aside, so that a first render that fails leaves the page as it was.
    const fragment = document.createDocumentFragment()
    fragment.append(anchor)
    child.set(content)
    stopWatching = watchEdits(target, () => renders)
    target.replaceChildren(fragment)
  }

  return {
    clear,
    render(state, setting, Update) {
      const View = setting('View', state)
      if (!View) return
      const element = setting('Element', state)
      // A selector is looked up once, since the view may go on to draw something that it matches.
      if (!root || element !== chosen) root = findRoot(element)
      chosen = element
      const target = root
      const content = View(state, Update)
      renders++
      drawThenFinish(() => keepingFocus(target, () => draw(target, content)))
    },
  }
}

function findRoot(element: unknown = document.body): ParentNode {
  const root = typeof element === 'string' ? document.querySelector(element) : element
  if ((root as ParentNode | null)?.replaceChildren) return root as ParentNode
  throw new TypeError(
    `Element is ${String(element)}, which is not in the page. Check it, and run the script after it exists.`,
  )
}

/** Without moveBefore, moving a row drops the focus inside it. */
function keepingFocus(root: Node, draw: () => void): void {
  const scope = root.getRootNode() as Document
  const focused = scope.activeElement as HTMLElement | null
  draw()
  if (
    focused?.isConnected &&
    scope.activeElement !== focused &&
    document.activeElement === document.body
  ) {
    focused.focus({ preventScroll: true })
  }
}
