// Shows an app's View in its Element.

import { withAdvice } from '../core/advice.js'
import type { Renderer, Update, View } from '../core/types.js'
import { withRealMembers } from '../dom/forms.js'
import { forEachBinding } from './bindings/binding.js'
import { Child } from './bindings/child.js'
import { watchEdits } from './forms/edits.js'
import { createRepair } from './repair/repair.js'
import { Stage } from './stage.js'
import type { Takeover } from './takeover.js'

/** Calls a View. The development build has checks around that. */
type RunView = (View: View<unknown>, state: unknown) => unknown

export function createRenderer(
  Update: Update<unknown>,
  runView: RunView = (View, state) => View(state, Update),
): Renderer {
  /** Made for the first View, so that an app with none needs no DOM. */
  let content: Child | undefined
  let chosen: unknown
  let root: ParentNode | undefined
  let stops: (() => void)[] = []

  const keepsTyping = (): boolean => Update.Ask('keepsTyping').includes(true)

  function createContent(): Child {
    const repair = createRepair(
      () => hole,
      () => stage.keepFocus(),
    )
    const stage: Stage = new Stage(repair, Update.Guard)
    const hole: Child = new Child(document.createTextNode(''), stage)
    return hole
  }

  function empty(hole: Child): void {
    for (const stop of stops.splice(0)) stop()
    forEachBinding(hole.rows, binding => binding.silence?.())
    hole.set('')
    hole.anchor.remove()
    hole.stage.root = undefined
  }

  function fill(hole: Child, target: ParentNode, value: unknown, takeover?: Takeover): void {
    const { stage } = hole
    empty(hole)
    // Drawn aside, so that a first render that fails leaves the page as it was.
    const fragment = document.createDocumentFragment()
    fragment.append(hole.anchor)
    hole.set(value)
    if (takeover) {
      stage.showFields()
      takeover.place(fragment, hole.rows)
    } else withRealMembers(target).replaceChildren(fragment)
    stops = [watchEdits(target, stage, keepsTyping), stage.repair.watch(target)]
    stage.root = target
  }

  return {
    isFirstView: () => !content?.stage.root && !!Update.Setting('View'),
    whenFree: work => (content ? content.stage.whenFree(work) : work()),

    clear() {
      const hole = content
      hole?.stage.draw(() => empty(hole))
    },

    render(state) {
      const View = Update.Setting('View')
      if (!View) return
      const element = Update.Setting('Element')
      // A selector is looked up once, since the view may go on to draw something that it matches.
      if (!root || element !== chosen) root = findRoot(element)
      chosen = element
      content ??= createContent()
      const [hole, target, value] = [content, root, runView(View, state)]
      const { stage } = hole
      if (stage.root === target) return stage.draw(() => hole.set(value))
      const takeover = Update.Ask('nanny:takeover', target).find(Boolean) as Takeover | undefined
      if (!takeover?.isWaiting) stage.draw(() => fill(hole, target, value, takeover))
    },
  }
}

function findRoot(element: unknown): ParentNode {
  if (!globalThis.document) throw new Error('With no DOM, use Store, from nanny-ts/store.')
  if (element === undefined) element = document.body
  const root = typeof element === 'string' ? document.querySelector(element) : element
  if ((root as ParentNode | null)?.replaceChildren) return root as ParentNode
  throw new TypeError(
    withAdvice(
      `Element ${String(element)} is not in the page.`,
      'Check it, and run the script after it exists.',
    ),
  )
}
