// Effects and calculations: what follows from a patch that names certain keys.

import { patchFrom } from '../compat/shared.js'
import type { PlainObject } from '../core/objects.js'
import { watchReads } from './reads.js'
import type { Keys } from './types.js'

type Run = (state: never) => unknown

interface Reaction {
  run: Run
  keys: PropertyKey[]
  /** For a calculation: the keys that it last read, which it follows as well. */
  read?: PropertyKey[]
}

export interface Reactions {
  Effect(run: Run, keys?: Keys): void
  Calculate(run: Run, keys?: Keys): void
  count(): number
  /** Runs the effects for the whole state. Until then, a patch runs only calculations. */
  start(): void
  react(patched: string[]): void
  /** As `react`, but runs no effect. */
  recalculate(changed: string[]): void
}

export function createReactions(state: PlainObject): Reactions {
  const effects = new Map<string, Reaction>()
  const calculations = new Map<string, Reaction>()
  let hasStarted = false

  const names = ({ keys, read }: Reaction, patched: string[]): boolean =>
    patched.some(key => keys.includes(key) || read?.includes(key))

  /** A view makes a new function on each render, so one is known by its source text. */
  function register(known: Map<string, Reaction>, run: Run, keys: Keys = []): Reaction | undefined {
    const list = (typeof keys === 'string' ? keys.split(',') : keys).map(key => key.trim())
    const id = `${list} ${run}`
    if (known.has(id)) return
    const reaction = { run, keys: list.filter(Boolean) }
    known.set(id, reaction)
    return reaction
  }

  /** Merges a calculation's patch, and returns its keys. */
  function merge(calculation: Reaction): string[] {
    const [patch, read] = watchReads(state, watched => patchFrom(calculation.run, watched))
    // A key that the state does not have yet can be known only by the calculation's source.
    const words = (`${calculation.run}`.match(/[.'"`][\w$]+/g) ?? []).map(word => word.slice(1))
    calculation.read = [...read, ...words.filter(word => !(word in state))]
    Object.assign(state, patch)
    return Object.keys(patch)
  }

  /** Runs the calculations that these keys call for, and returns the keys with those that they add. */
  function calculate(patched: string[], cause?: Reaction): string[] {
    const all = [...calculations.values()]
    const named: string[] = []
    /** Each with the calculations that led to it. None of those runs again, so a circle ends. */
    const due = new Map<Reaction, unknown[]>()

    function note(keys: string[], causes: unknown[]): void {
      named.push(...keys)
      for (const one of all) if (names(one, keys) && !causes.includes(one)) due.set(one, causes)
    }

    note(patched, [cause])
    while (due.size) {
      const next = all.find(one => due.has(one)) as Reaction
      const causes = [...(due.get(next) ?? []), next]
      due.delete(next)
      note(merge(next), causes)
    }
    return named
  }

  function runEffects(named: string[]): void {
    for (const effect of [...effects.values()]) {
      if (hasStarted && (!effect.keys.length || names(effect, named))) effect.run(state as never)
    }
  }

  return {
    count: () => effects.size + calculations.size,
    react: patched => runEffects(calculate(patched)),
    recalculate: calculate,
    Effect: (run, keys) => void register(effects, run, keys),

    Calculate(run, keys) {
      const added = register(calculations, run, keys)
      if (!added) return
      calculate(merge(added), added)
    },

    start() {
      hasStarted = true
      runEffects(Object.keys(state))
    },
  }
}
