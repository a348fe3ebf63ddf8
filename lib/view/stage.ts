// What a binding can ask of the app that is being drawn, without each binding having to hold it.

import type { Mender } from './mend.js'

type Task = () => void

export interface Stage {
  mender: Mender
  /** Runs work whose failure goes to `OnError`. */
  guard(work: Task): void
  /** Work that waits until a render's nodes are all in the page: first for fields, then for refs. */
  fieldTasks: Task[]
  refTasks: Task[]
}

export let stage: Stage

export function onStage(next: Stage, work: Task): void {
  // A custom element or a ref may run an app of its own in the middle of this one's render.
  const outer = stage
  stage = next
  try {
    work()
  } finally {
    stage = outer
    next.fieldTasks = []
    next.refTasks = []
  }
}
