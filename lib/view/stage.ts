// What the rows of one app share. A draw patches the page, and then runs the work that waited for
// every node to be in place.

import { withRealMembers } from '../dom/forms.js'
import type { Typing } from './forms/typing.js'
import { createModel, type Model } from './model.js'
import type { Watcher } from './repair/repair.js'
import type { Plan } from './template.js'

type Task = () => void

/** Fields show their values, then radio buttons join their groups, and then refs run. */
type Turn = 'field' | 'group' | 'ref'

export class Stage {
  readonly repair: Watcher
  /** Runs work whose failure goes to `OnError`. */
  readonly guard: (work: () => unknown) => void
  readonly typing: Typing = {}
  /** The element that holds the app's content. */
  root: ParentNode | undefined
  draws = 0
  /** Until some binding has a `leave`, rows can go without a search for one. */
  hasCleanups = false
  #tasks: { turn: Turn; task: Task }[] = []
  /** The updates that began during the draw under way. */
  #waiting: Task[] | undefined
  #focused: HTMLElement | null | undefined

  constructor(repair: Watcher, guard: Stage['guard']) {
    this.repair = repair
    this.guard = guard
  }

  /** Rows ask here, since importing `createModel` themselves would make a circle of imports. */
  modelOf(plan: Plan): Model {
    plan.model ??= createModel(plan)
    return plan.model
  }

  later(turn: Turn, task: Task): void {
    this.#tasks.push({ turn, task })
  }

  /** The end of a draw does this, if nothing has needed it sooner. */
  showFields(): void {
    this.#run('field')
    this.#run('group')
  }

  /** One draw never interrupts another. */
  whenFree(work: Task): void {
    if (this.#waiting) this.#waiting.push(work)
    else work()
  }

  /** Call before moving nodes. Without `moveBefore`, that drops the focus inside them. */
  keepFocus(): void {
    this.#focused ??= this.#activeElement()
  }

  draw(patch: Task): void {
    if (this.#waiting) this.#drawPart(patch)
    else this.#drawWhole(patch)
  }

  /** A component, in its parent's draw. It may recover from a failure, whose tasks must not run. */
  #drawPart(patch: Task): void {
    const { length } = this.#tasks
    try {
      patch()
    } catch (error) {
      this.#tasks.length = length
      throw error
    }
  }

  #drawWhole(patch: Task): void {
    const waiting: Task[] = []
    this.#waiting = waiting
    this.draws++
    try {
      this.repair.around(patch, () => this.#finish())
    } finally {
      this.#tasks = []
      this.#waiting = this.#focused = undefined
      for (const work of waiting) this.guard(work)
    }
  }

  #finish(): void {
    const focused = this.#focused
    const isDropped =
      focused?.isConnected &&
      this.#activeElement() !== focused &&
      document.activeElement === document.body
    if (isDropped) focused.focus({ preventScroll: true })
    this.showFields()
    this.#run('ref')
  }

  #run(now: Turn): void {
    for (const { turn, task } of this.#tasks) if (turn === now) task()
    if (this.#tasks.length) this.#tasks = this.#tasks.filter(({ turn }) => turn !== now)
  }

  #activeElement(): HTMLElement | null | undefined {
    const scope = this.root && (withRealMembers(this.root).getRootNode() as Document)
    return scope?.activeElement as HTMLElement | null | undefined
  }
}
