import type { Binding } from './bindings/binding.js'
import { build, type Plan, read, type Spot } from './plan.js'
import type { Template } from './template.js'

/** One template in the page: a run of sibling nodes, and the bindings that keep it up to date. */
export class Row {
  readonly plan: Plan
  readonly rowKey: unknown
  readonly bindings: Binding[]
  readonly firstNode: ChildNode
  readonly lastNode: ChildNode
  /** While its list is rearranged: where it was, or -1 if it is new. */
  position = -1
  /** The `memo` result that the row shows, if it shows one. */
  drawn: Template | undefined = undefined

  constructor({ plan, rowKey }: Template) {
    const bindings = new Array<Binding>(plan.spots.length)
    const root = build(plan, bindings)
    const isFragment = plan.model?.isFragment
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
      const { source } = plan.spots[index] as Spot
      const binding = bindings[index] as Binding
      binding.set(read(source, template.holeValues))
    }
    if (template.isMemoized) this.drawn = template
  }
}
