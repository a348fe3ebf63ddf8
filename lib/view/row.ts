import type { Binding } from './bindings/binding.js'
import { build, type Plan, type Spot } from './plan.js'
import type { Template } from './template.js'

/** One template in the page: a run of sibling nodes, and the bindings that keep it up to date. */
export class Row {
  readonly plan: Plan
  readonly rowKey: unknown
  readonly bindings: Binding[]
  readonly firstNode: ChildNode
  readonly lastNode: ChildNode
  /** Its index when the list was last arranged, or -1 before that. */
  position = -1
  /** The `memo` result that the row shows, if it shows one. */
  drawn: Template | undefined

  constructor({ plan, rowKey }: Template) {
    const { root, bindings } = build(plan)
    const isFragment = root instanceof DocumentFragment
    this.plan = plan
    this.rowKey = rowKey
    this.bindings = bindings
    this.firstNode = (isFragment ? root.firstChild : root) as ChildNode
    this.lastNode = (isFragment ? root.lastChild : root) as ChildNode
  }

  fits(template: Template): boolean {
    return this.plan === template.plan && this.rowKey === template.rowKey
  }

  draw(template: Template): void {
    const { bindings, plan } = this
    // If a binding throws, the row shows neither template.
    this.drawn = undefined
    for (let index = 0; index < bindings.length; index++) {
      const { read } = plan.spots[index] as Spot
      const binding = bindings[index] as Binding
      binding.set(read(template.holeValues))
    }
    if (template.isMemoized) this.drawn = template
  }
}
