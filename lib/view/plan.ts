// All that is worked out once for a template: its spots, and the model that each row is a copy of.

import type { Binding } from './bindings/binding.js'
import { type Parsed, parse } from './uhtml.js'

/** Stands for a hole while a template is handled as one string. */
export const HOLE = '\x01'

/** Works out one value from the values of a template's holes. */
export type Read = (values: unknown[]) => unknown

export type Bind = (node: never) => Binding

/** A place in the markup that takes a value. */
export interface Spot {
  read: Read
  bind: Bind
}

export interface Plan {
  /** The template as it was written, for errors to quote. */
  source: string
  /** The markup for µhtml, with one hole for each spot. */
  markup: string
  isSvg: boolean
  spots: Spot[]
  readKey: Read | undefined
  /** Made when the first row is. */
  model: Model | undefined
}

interface Model {
  /** A single node, or a fragment with a comment at each end. */
  root: Node
  /**
   * How to walk a copy, whose root is node 0. Each step reaches one more node: the first child of
   * node `step`, or if that is negative, the next sibling of node `-step`.
   */
  steps: number[]
  /** For each spot, the number of its node. */
  targets: number[]
}

/** Makes a row's DOM, and a binding for each spot in it. */
export function build(plan: Plan): { root: Node; bindings: Binding[] } {
  plan.model ??= createModel(plan)
  const { steps, targets } = plan.model
  const root = document.importNode(plan.model.root, true)
  const nodes = [root]
  for (const step of steps) {
    const from = nodes[Math.abs(step)] as Node
    nodes.push((step < 0 ? from.nextSibling : from.firstChild) as Node)
  }
  const bindings = plan.spots.map((spot, index) =>
    spot.bind(nodes[targets[index] as number] as never),
  )
  return { root, bindings }
}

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
  return { root, steps, targets: holes.map(numberOf) }
}

function parsePlan({ markup, isSvg, source }: Plan): Parsed {
  try {
    return parse(markup.split(HOLE), isSvg)
  } catch {
    // A page that refuses all markup gets an error of its own.
    parseElement('')
    // The browser's parser dropped or moved a hole, as it does in <template>.
    throw misplacedHole(source)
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
