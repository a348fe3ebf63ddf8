import type { Hooks } from './contract.js'
import { Listeners } from './listeners.js'

type Name = keyof Hooks<unknown>
type Callable = Partial<Record<Name, (...details: unknown[]) => unknown>>

/** The hooks of an app's plugins, and the three ways to call them. */
export class HookList extends Listeners<Hooks<unknown>> {
  readonly #guard: (work: () => void) => void

  constructor(guard: (work: () => void) => void) {
    super()
    this.#guard = guard
  }

  /** For a hook that is part of an update, and so fails it by throwing. */
  run(name: Name, detail?: unknown): void {
    this.visit(hooks => (hooks as Callable)[name]?.(detail))
  }

  /** Gathers the answers. A hook that throws is reported, and keeps nothing from the others. */
  ask(name: Name, ...details: unknown[]): unknown[] {
    const answers: unknown[] = []
    this.visit(hooks => {
      const hook = (hooks as Callable)[name]
      if (hook) this.#guard(() => answers.push(hook.apply(hooks, details)))
    })
    return answers
  }

  /** Runs a step of the start inside every `starting` hook. The earliest plugin's is innermost. */
  start(step: () => void): void {
    this.visit(hooks => {
      const inner = step
      if (hooks.starting) step = () => hooks.starting?.(inner)
    })
    step()
  }
}
