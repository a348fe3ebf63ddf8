// The DOM that each row of a template is a copy of.

import { misplacedHole } from './scan.js'
import { findSpots, type Spot } from './spots.js'
import type { Plan } from './template.js'
import { parse } from './uhtml.js'

export interface Model {
  /** A single node, or a fragment with a comment at each end. */
  root: Node
  isFragment: boolean
  /** A walk that reaches every spot. Each step leads from a node already reached to one more. */
  steps: { from: number; isDown: boolean }[]
  /** Each with its node's place in that walk, where the root is 0. */
  spots: (Spot & { place: number })[]
}

/**
 * The model stays in a document with no window. In the page's own, it would construct its custom
 * elements, load its media and run its inline handlers, all unseen.
 */
export function createModel(plan: Plan): Model {
  const { markup, spots } = findSpots(plan)
  const { content, holes } = parse(markup, plan.isSvg)
  const first = content.firstChild
  // Rows appear just before a hole's text node, so that node cannot mark where its own row starts.
  const isFragment = !first || first !== content.lastChild || first.nodeValue === ''
  if (isFragment) {
    content.prepend(document.createComment('<>'))
    content.append(document.createComment('</>'))
  }
  const root = isFragment ? content : first
  const steps: Model['steps'] = []
  const places = new Map<Node, number>([[root, 0]])

  function placeOf(node: Node): number {
    if (!places.has(node)) {
      const previous = node.previousSibling
      const from = placeOf(previous ?? (node.parentNode as Node))
      places.set(node, steps.push({ from, isDown: !previous }))
    }
    return places.get(node) as number
  }

  return {
    root,
    isFragment,
    steps,
    spots: spots.map((spotAt, index) => {
      const node = holes[index]
      // The browser's parser dropped the hole, as it does in <template>.
      if (!node) throw misplacedHole(plan.written)
      return { ...spotAt(node), place: placeOf(node) }
    }),
  }
}
