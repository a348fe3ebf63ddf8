import type { Hooks } from './contract.js'
import { Listeners } from './listeners.js'

type Name = keyof Hooks<unknown>
type Hook = (...details: unknown[]) => unknown

/** How an app reports what has no caller: work that throws, and a promise that rejects. */
export interface Reporter {
  guard(work: () => unknown): void
  watch<Outcome>(outcome: Outcome): Outcome
}

/** Hooks may be a class's methods, but what every object inherits is no hook. */
function hookIn(hooks: object, name: string): Hook | undefined {
  const hook = hooks[name as never] as Hook | undefined
  return hook && (Object.hasOwn(hooks, name) || !(name in {})) ? hook.bind(hooks) : undefined
}

/** A step that the hook has not called by the time that it returns is run for it, once. */
function wrap(hook: Hook, step: () => void, { watch }: Reporter): void {
  let wasCalled = false
  let isOver = false
  watch(
    hook(() => {
      wasCalled = true
      if (!isOver) step()
    }),
  )
  isOver = true
  if (!wasCalled) step()
}

/** The hooks of an app's plugins, and the three ways to call them. */
export class HookList extends Listeners<Hooks<unknown>> {
  readonly #reporter: Reporter

  constructor(reporter: Reporter) {
    super()
    this.#reporter = reporter
  }

  has(name: Name): boolean {
    let isFound = false
    this.#each(name, () => (isFound = true))
    return isFound
  }

  /** For a hook that is part of an update, and so fails it by throwing. */
  run(name: Name, detail?: unknown): void {
    this.#each(name, hook => this.#reporter.watch(hook(detail)))
  }

  /** Gathers the answers. A hook that throws is reported, and keeps nothing from the others. */
  ask(name: Name, ...details: unknown[]): unknown[] {
    const { guard, watch } = this.#reporter
    const answers: unknown[] = []
    this.#each(name, hook => guard(() => answers.push(watch(hook(...details)))))
    return answers
  }

  /** Runs a step of the start inside every `starting` hook. The earliest plugin's is innermost. */
  start(step: () => void): void {
    this.#each('starting', hook => {
      const inner = step
      step = () => wrap(hook, inner, this.#reporter)
    })
    step()
  }

  #each(name: Name, use: (hook: Hook) => unknown): void {
    this.visit(hooks => {
      const hook = hookIn(hooks, name)
      if (hook) use(hook)
    })
  }
}
