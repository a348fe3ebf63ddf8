import { unwrap } from '../../core/markers.js'
import { isSameList } from '../../core/objects.js'
import type { Stage } from '../stage.js'
import { ElementBinding } from './binding.js'

/** `ref=${callback}`, `ref=${box}` and `ref=${[setup, ...inputs]}`. */
export class Ref extends ElementBinding {
  readonly stage: Stage
  // A render that throws drops its tasks, so these two change only once a call is really made.
  #called: unknown
  /** What the running setup was given. For a cursor, the value that it stood for. */
  #running: unknown[] | undefined
  #cleanup: unknown
  #hasLeft = false

  constructor(element: Element, stage: Stage) {
    super(element)
    this.stage = stage
    stage.hasCleanups = true
  }

  set(ref: unknown): void {
    if (Array.isArray(ref) && ref[0]) {
      const [setup, ...given] = ref
      const inputs = given.map(unwrap)
      this.#later(() => this.#setUp(setup, given, inputs))
      return
    }
    if (this.#running) this.#later(() => this.#cleanUp())
    if (ref && !Array.isArray(ref) && this.#isDue(ref)) this.#later(() => this.#call(ref))
  }

  leave(): void {
    this.#hasLeft = true
    this.#cleanUp()
  }

  /** A component may be drawn twice before the tasks run, so each task checks that it is still due. */
  #later(task: () => void): void {
    this.stage.later('ref', () => this.#hasLeft || task())
  }

  /** An inline function is new on each render, but another object is another place to fill. */
  #isDue(ref: unknown): boolean {
    return typeof ref === 'function' ? !this.#called : ref !== this.#called
  }

  #call(ref: unknown): void {
    if (!this.#isDue(ref)) return
    this.#called = ref
    if (typeof ref === 'function') {
      const outcome = ref(this.element)
      this.stage.guard(() => outcome)
    } else (ref as { current: Element }).current = this.element
  }

  #setUp(setup: unknown, given: unknown[], inputs: unknown[]): void {
    if (this.#running && isSameList(this.#running, inputs)) return
    this.#cleanUp()
    this.#running = inputs
    this.stage.guard(() => {
      if (typeof setup !== 'function') {
        throw new TypeError(`The ref of <${this.element.localName}> needs a function.`)
      }
      this.#cleanup = setup(this.element, ...given)
      // An async setup gives a promise, whose rejection the guard reports.
      return this.#cleanup
    })
  }

  #cleanUp(): void {
    const due = this.#cleanup
    this.#cleanup = this.#running = undefined
    if (typeof due === 'function') this.stage.guard(due as () => unknown)
  }
}
