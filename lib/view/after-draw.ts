// Work that has to wait until a render's nodes are all in the page.

let tasks: (() => void)[] = []

export function afterDraw(task: () => void): void {
  tasks.push(task)
}

/** Draws, then runs the tasks that drawing asked for, and any that those ask for in turn. */
export function drawThenFinish(draw: () => void): void {
  // A custom element may run an app of its own in the middle of this one's render.
  const outerTasks = tasks
  tasks = []
  try {
    draw()
    for (const task of tasks) task()
  } finally {
    tasks = outerTasks
  }
}
