import { unwrap } from '../../core/markers.js'
import { isSameList } from '../../core/objects.js'
import { stage } from '../stage.js'
import type { Binding } from './binding.js'

/** `ref=${callback}`, `ref=${box}` and `ref=${[setup, ...inputs]}`. */
export class Ref implements Binding {
  readonly element: Element
  // A render that throws drops its tasks, so these two change only once a call is really made.
  wasCalled = false
  /** What the running setup was given. For a cursor, the value that it stood for. */
  inputs: unknown[] | undefined
  cleanup: (() => void) | undefined

  constructor(element: Element) {
    this.element = element
  }

  set(ref: unknown): void {
    if (Array.isArray(ref) && ref[0]) {
      const [setup, ...given] = ref
      const inputs = given.map(unwrap)
      if (this.inputs && isSameList(this.inputs, inputs)) return
      stage.refTasks.push(() => this.setUp(setup, given, inputs))
      return
    }
    if (this.inputs) stage.refTasks.push(() => this.cleanUp())
    if (ref && !Array.isArray(ref) && !this.wasCalled) stage.refTasks.push(() => this.call(ref))
  }

  call(ref: unknown): void {
    this.wasCalled = true
    if (typeof ref === 'function') ref(this.element)
    else (ref as { current: Element }).current = this.element
  }

  setUp(setup: (...inputs: unknown[]) => unknown, given: unknown[], inputs: unknown[]): void {
    this.cleanUp()
    this.inputs = inputs
    stage.guard(() => {
      if (typeof setup !== 'function') {
        throw new TypeError(`The ref of <${this.element.localName}> must start with a function.`)
      }
      const cleanup = setup(this.element, ...given)
      if (typeof cleanup !== 'function') return
      this.cleanup = cleanup as () => void
      stage.cleanups++
    })
  }

  cleanUp(): void {
    const { cleanup } = this
    this.cleanup = this.inputs = undefined
    if (!cleanup) return
    stage.cleanups--
    stage.guard(cleanup)
  }
}
