import type { Binding, Hole } from './bindings/binding.js'
import type { Model } from './model.js'
import type { Spot } from './spots.js'
import { type Plan, read, type Template } from './template.js'

/** One template in the page: a run of sibling nodes, and the bindings that keep it up to date. */
export interface Row {
  readonly plan: Plan
  readonly rowKey: unknown
  readonly bindings: Binding[]
  firstNode: ChildNode
  lastNode: ChildNode
  /** While its list is rearranged: where it was, or -1 if it is new. */
  position: number
  /** The `memo` result that the row shows, if it shows one. */
  drawn: Template | undefined
}

export function createRow(template: Template, hole: Hole): Row {
  const { plan, rowKey } = template
  const { root, isFragment, steps, spots } = hole.stage.modelOf(plan)
  const copy = document.importNode(root, true)
  const nodes = [copy]
  for (const { from, isDown } of steps) {
    const node = nodes[from] as Node
    nodes.push((isDown ? node.firstChild : node.nextSibling) as Node)
  }
  return {
    plan,
    rowKey,
    bindings: spots.map(({ bind, place }) => bind(nodes[place] as never, hole)),
    firstNode: (isFragment ? copy.firstChild : copy) as ChildNode,
    lastNode: (isFragment ? copy.lastChild : copy) as ChildNode,
    position: -1,
    drawn: undefined,
  }
}

export function fits(row: Row | undefined, template: Template): row is Row {
  return row?.plan === template.plan && row.rowKey === template.rowKey
}

export function drawRow(row: Row, template: Template): void {
  const { bindings } = row
  const { spots } = row.plan.model as Model
  // If a binding throws, the row shows neither template.
  row.drawn = undefined
  for (let index = 0; index < bindings.length; index++) {
    const { source } = spots[index] as Spot
    const binding = bindings[index] as Binding
    binding.set(read(source, template.holeValues))
  }
  if (template.isMemoized) row.drawn = template
}
