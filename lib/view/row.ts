import type { Binding } from './bindings/binding.js'
import { createModel, type Plan, read, type Spot } from './plan.js'
import type { Template } from './template.js'

/** One template in the page: a run of sibling nodes, and the bindings that keep it up to date. */
export interface Row {
  readonly plan: Plan
  readonly rowKey: unknown
  readonly bindings: Binding[]
  readonly firstNode: ChildNode
  readonly lastNode: ChildNode
  /** While its list is rearranged: where it was, or -1 if it is new. */
  position: number
  /** The `memo` result that the row shows, if it shows one. */
  drawn: Template | undefined
}

export function createRow({ plan, rowKey }: Template): Row {
  plan.model ??= createModel(plan)
  const { root, isFragment, paths } = plan.model
  const copy = document.importNode(root, true)
  return {
    plan,
    rowKey,
    bindings: plan.spots.map(({ bind }, index) =>
      bind(walk(copy, paths[index] as number[]) as never),
    ),
    firstNode: (isFragment ? copy.firstChild : copy) as ChildNode,
    lastNode: (isFragment ? copy.lastChild : copy) as ChildNode,
    position: -1,
    drawn: undefined,
  }
}

/** By siblings, since `childNodes` would make a list at each level. */
function walk(node: Node, path: number[]): Node {
  for (const index of path) {
    node = node.firstChild as Node
    for (let step = 0; step < index; step++) node = node.nextSibling as Node
  }
  return node
}

export function fits(row: Row | undefined, template: Template): row is Row {
  return row?.plan === template.plan && row.rowKey === template.rowKey
}

export function drawRow(row: Row, template: Template): void {
  const { bindings, plan } = row
  // If a binding throws, the row shows neither template.
  row.drawn = undefined
  for (let index = 0; index < bindings.length; index++) {
    const { source } = plan.spots[index] as Spot
    const binding = bindings[index] as Binding
    binding.set(read(source, template.holeValues))
  }
  if (template.isMemoized) row.drawn = template
}
