// All that is worked out once for a template: its spots, and the model that each row is a copy of.

import { unwrap } from '../core/markers.js'
import type { Binding } from './bindings/binding.js'
import { type Parsed, parse } from './uhtml.js'

/** Stands for a hole while a template is handled as one string. */
export const HOLE = '\x01'

/** Where a value comes from: the index of one hole, or a function that joins several. */
export type Source = number | ((values: unknown[]) => unknown)

export function read(source: Source, values: unknown[]): unknown {
  return typeof source === 'number' ? unwrap(values[source]) : source(values)
}

export type Bind = (node: never) => Binding

/** A place in the markup that takes a value. */
export interface Spot {
  source: Source
  bind: Bind
}

export interface Plan {
  /** The template as it was written, for errors to quote. */
  written: string
  /** The markup for µhtml, with one hole for each spot. */
  markup: string
  isSvg: boolean
  spots: Spot[]
  keySource: Source | undefined
  /** Made when the first row is. */
  model: Model | undefined
}

interface Model {
  /** A single node, or a fragment with a comment at each end. */
  root: Node
  isFragment: boolean
  /** Whether `root` stays in a document with no window. */
  isInert: boolean
  /**
   * How to walk a copy, whose root is node 0. Each step reaches one more node: the first child of
   * node `step`, or if that is negative, the next sibling of node `-step`.
   */
  steps: number[]
  /** For each spot, the number of its node. */
  targets: number[]
}

/** Makes a row's DOM, and puts a binding for each of its spots into `bindings`. */
export function build(plan: Plan, bindings: Binding[]): Node {
  plan.model ??= createModel(plan)
  const { root: model, steps, targets, isInert } = plan.model
  const root = isInert ? document.importNode(model, true) : model.cloneNode(true)
  const nodes = new Array<Node>(steps.length + 1)
  nodes[0] = root
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index] as number
    const from = nodes[Math.abs(step)] as Node
    nodes[index + 1] = (step < 0 ? from.nextSibling : from.firstChild) as Node
  }
  for (let index = 0; index < targets.length; index++) {
    bindings[index] = (plan.spots[index] as Spot).bind(nodes[targets[index] as number] as never)
  }
  return root
}

/**
 * A model in the page's own document is a tenth quicker to copy, but it would construct its custom
 * elements, load its media and run its inline handlers. Markup that matches this may have those.
 */
const ACTS_UNSEEN = /<([^\s>]*-|\w*image|use)|\s(is|src|srcset|poster|on\w+)=/i

function createModel(plan: Plan): Model {
  const { content, holes } = parsePlan(plan)
  const first = content.firstChild as Node
  // Rows appear just before a hole's text node, so that node cannot mark where its own row starts.
  const isSingle = first === content.lastChild && (first instanceof Element || !holes.length)
  if (first && !isSingle) {
    content.prepend(document.createComment('<>'))
    content.append(document.createComment('</>'))
  }
  const root = isSingle ? (first ?? document.createTextNode('')) : content

  const steps: number[] = []
  const numbers = new Map([[root, 0]])
  function numberOf(node: Node): number {
    if (!numbers.has(node)) {
      const { previousSibling, parentNode } = node
      const step = previousSibling ? -numberOf(previousSibling) : numberOf(parentNode as Node)
      numbers.set(node, steps.push(step))
    }
    return numbers.get(node) as number
  }
  const targets = holes.map(numberOf)
  const isInert = ACTS_UNSEEN.test(plan.markup)
  return {
    root: isInert ? root : document.adoptNode(root),
    isFragment: !isSingle,
    isInert,
    steps,
    targets,
  }
}

function parsePlan({ markup, isSvg, written }: Plan): Parsed {
  try {
    return parse(markup.split(HOLE), isSvg)
  } catch {
    // A page that refuses all markup gets an error of its own.
    parseElement('')
    // The browser's parser dropped or moved a hole, as it does in <template>.
    throw misplacedHole(written)
  }
}

/** Has the browser read one element, since it knows best which entities to decode. */
export function parseElement(markup: string): HTMLElement {
  const template = document.createElement('template')
  try {
    template.innerHTML = markup
  } catch (cause) {
    throw new TypeError('This page enforces Trusted Types. Add a "default" policy.', { cause })
  }
  return template.content.firstChild as HTMLElement
}

export function quote(excerpt: string): string {
  return excerpt.replaceAll(HOLE, `\${…}`)
}

export function misplacedHole(excerpt: string): Error {
  return new SyntaxError(
    `A hole cannot go here: ${quote(excerpt)}\nPut it between well-nested tags, or in an attribute's value.`,
  )
}
