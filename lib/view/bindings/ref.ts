import { afterDraw } from '../after-draw.js'
import type { Binding } from './binding.js'

export function bindRef(element: Element): Binding {
  // A render that throws drops its tasks, so a ref counts as done only once it has been called.
  let isDone = false

  function call(ref: unknown): void {
    isDone = true
    if (typeof ref === 'function') ref(element)
    else (ref as { current: Element }).current = element
  }

  return {
    set(ref) {
      // Queued from the queue, so that it runs last, when every field has its value.
      if (ref && !isDone) afterDraw(() => afterDraw(() => call(ref)))
    },
  }
}
