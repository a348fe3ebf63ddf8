import type { Row } from '../row.js'
import type { Stage } from '../stage.js'

/** Keeps one spot in one row up to date. Each file in this folder holds the bindings for one job. */
export interface Binding extends Partial<Hole> {
  /** Takes the spot's value, each time that its row is drawn. */
  set(value: unknown): void
  /** Called when its row leaves the page. A binding that has it sets `stage.hasCleanups`. */
  leave?(): void
  /** Called when the app is destroyed. */
  silence?(): void
  element?: Element
  /** Goes on with another element, which has taken the place of its own. */
  switchElement?(element: Element): void
}

/** A hole between tags. It hands its rows what they need. */
export interface Hole {
  readonly stage: Stage
  /** Rows go just before this node. */
  readonly anchor: Text | Comment
  rows: Row[] | undefined
  /** Whether the rows are a list's items, which no other script may move for good. */
  hasItems: boolean
  /** Whether its nodes are a custom element's children, and so fill a slot. */
  readonly isSlotted: boolean
}

/** Makes the binding for a node of a new row, which is to go in that hole. */
export type Bind = (node: never, hole: Hole) => Binding

export abstract class ElementBinding<Kind extends Element = Element> implements Binding {
  element: Kind

  constructor(element: Kind) {
    this.element = element
  }

  abstract set(value: unknown): void

  switchElement(element: Element): void {
    this.element = element as Kind
  }
}

/** Visits the bindings of these rows, and of every row inside those. */
export function forEachBinding(rows: Row[] | undefined, visit: (binding: Binding) => void): void {
  for (const row of rows ?? []) {
    for (const binding of row.bindings) {
      visit(binding)
      forEachBinding(binding.rows, visit)
    }
  }
}
