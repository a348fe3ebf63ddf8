// Shows an app's View in its Element.

import { withAdvice } from '../core/advice.js'
import type { Renderer, Update, View } from '../core/types.js'
import { unhidden } from '../dom/forms.js'
import { type Binding, forEachBinding } from './bindings/binding.js'
import { Child } from './bindings/child.js'
import { watchEdits } from './edits.js'
import { createMender } from './mend.js'
import { onStage, type Stage } from './stage.js'

/** Calls a View. The development build has checks around that. */
type RunView = (View: View<unknown>, state: unknown) => unknown

export function createRenderer(
  Update: Update<unknown>,
  runView: RunView = (View, state) => View(state, Update),
): Renderer {
  const mender = createMender()
  const stage: Stage = { mender, guard: Update.Guard, fieldTasks: [], refTasks: [] }
  const anchor = document.createTextNode('')
  const content = new Child(anchor)
  let renders = 0
  let chosen: unknown
  let root: ParentNode | undefined
  /** The root that holds the content. */
  let filled: ParentNode | undefined
  let stopWatching: (() => void) | undefined

  function clear(): void {
    stopWatching?.()
    forEachBinding(content, binding => binding.silence?.())
    content.set('')
    anchor.remove()
    filled = undefined
  }

  function fill(target: ParentNode, value: unknown): void {
    clear()
    // Drawn aside, so that a first render that fails leaves the page as it was.
    const fragment = document.createDocumentFragment()
    fragment.append(anchor)
    content.set(value)
    stopWatching = watchEdits(target, () => renders)
    unhidden(target).replaceChildren(fragment)
    filled = target
  }

  /** Puts back the rows that others have moved or removed, inside `memo` too. */
  function mendLists(): void {
    if (!mender.hasLostRows()) return
    const anchors: Text[] = []
    function claim(hole: Binding): void {
      if (!(hole instanceof Child) || !hole.rows) return
      if (mender.claim(hole.anchor, hole.rows, hole.hasItems)) anchors.push(hole.anchor)
    }
    claim(content)
    forEachBinding(content, claim)
    for (const damaged of anchors) mender.mend(damaged)
  }

  function draw(target: ParentNode, value: unknown): void {
    mender.pause()
    try {
      mendLists()
      if (filled === target) content.set(value)
      else fill(target, value)
    } finally {
      mender.watch(target)
    }
  }

  return {
    clear() {
      mender.pause()
      onStage(stage, clear)
    },

    render(state) {
      const View = Update.Setting('View')
      if (!View) return
      const element = Update.Setting('Element')
      // A selector is looked up once, since the view may go on to draw something that it matches.
      if (!root || element !== chosen) root = findRoot(element)
      chosen = element
      const target = root
      const value = runView(View, state)
      renders++
      onStage(stage, () => {
        keepingFocus(target, () => draw(target, value))
        for (const task of [...stage.fieldTasks, ...stage.refTasks]) task()
        mender.acceptRefs()
      })
    },
  }
}

function findRoot(element: unknown = document.body): ParentNode {
  const root = typeof element === 'string' ? document.querySelector(element) : element
  if ((root as ParentNode | null)?.replaceChildren) return root as ParentNode
  throw new TypeError(
    withAdvice(
      `Element ${String(element)} is not in the page.`,
      'Check it, and run the script after it exists.',
    ),
  )
}

/** Without moveBefore, moving a row drops the focus inside it. */
function keepingFocus(root: Node, draw: () => void): void {
  const scope = unhidden(root).getRootNode() as Document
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
