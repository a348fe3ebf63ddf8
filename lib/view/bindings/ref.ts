import { unwrap } from '../../core/markers.js'
import { isSameList } from '../../core/objects.js'
import { stage } from '../stage.js'
import type { Binding } from './binding.js'

/** `ref=${callback}`, `ref=${box}` and `ref=${[setup, ...inputs]}`. */
export function bindRef(element: Element): Binding {
  // A render that throws drops its tasks, so these two change only once a call is really made.
  let wasCalled = false
  /** What the running setup was given. For a cursor, the value that it stood for. */
  let running: unknown[] | undefined
  let cleanup: unknown

  function call(ref: unknown): void {
    wasCalled = true
    if (typeof ref === 'function') ref(element)
    else (ref as { current: Element }).current = element
  }

  function setUp(setup: unknown, given: unknown[], inputs: unknown[]): void {
    cleanUp()
    running = inputs
    stage.guard(() => {
      if (typeof setup !== 'function') {
        throw new TypeError(`The ref of <${element.localName}> needs a function.`)
      }
      cleanup = setup(element, ...given)
    })
  }

  function cleanUp(): void {
    const due = cleanup
    cleanup = running = undefined
    if (typeof due === 'function') stage.guard(() => void due())
  }

  function set(ref: unknown): void {
    if (Array.isArray(ref) && ref[0]) {
      const [setup, ...given] = ref
      const inputs = given.map(unwrap)
      if (running && isSameList(running, inputs)) return
      stage.refTasks.push(() => setUp(setup, given, inputs))
      return
    }
    if (running) stage.refTasks.push(cleanUp)
    if (ref && !Array.isArray(ref) && !wasCalled) stage.refTasks.push(() => call(ref))
  }

  return { set, cleanUp }
}
