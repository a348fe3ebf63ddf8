// All that is worked out once for a template: its spots, and the model that each row is a copy of.

import { withAdvice } from '../core/advice.js'
import { unwrap } from '../core/markers.js'
import { parseMarkup } from '../dom/markup.js'
import type { Binding } from './bindings/binding.js'
import { HOLE, type Parsed, parse } from './uhtml.js'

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
  model?: Model
}

export interface Model {
  /** A single node, or a fragment with a comment at each end. */
  root: Node
  isFragment: boolean
  /** For each spot, which child to take at each level, from the root down to its node. */
  paths: number[][]
}

/**
 * The model stays in a document with no window. In the page's own, it would construct its custom
 * elements, load its media and run its inline handlers, all unseen.
 */
export function createModel(plan: Plan): Model {
  const { content, holes } = parsePlan(plan)
  const first = content.firstChild
  // Rows appear just before a hole's text node, so that node cannot mark where its own row starts.
  const isFragment =
    first !== content.lastChild || (holes.length > 0 && !(first instanceof Element))
  if (isFragment) {
    content.prepend(document.createComment('<>'))
    content.append(document.createComment('</>'))
  }
  const root = isFragment ? content : (first ?? document.createTextNode(''))

  function pathTo(node: Node): number[] {
    if (node === root) return []
    const parent = node.parentNode as Node
    return [...pathTo(parent), [...parent.childNodes].indexOf(node as ChildNode)]
  }

  return { root, isFragment, paths: holes.map(pathTo) }
}

function parsePlan({ markup, isSvg, written }: Plan): Parsed {
  try {
    return parse(markup, isSvg)
  } catch {
    // A page that refuses all markup gets an error of its own.
    parseMarkup('')
    // The browser's parser dropped or moved a hole, as it does in <template>.
    throw misplacedHole(written)
  }
}

export function quote(excerpt: string): string {
  return excerpt.replaceAll(HOLE, `\${…}`)
}

export function misplacedHole(excerpt: string): Error {
  return new SyntaxError(
    withAdvice(
      `A hole cannot go here: ${quote(excerpt)}`,
      "\nPut it between well-nested tags, or in an attribute's value.",
    ),
  )
}
