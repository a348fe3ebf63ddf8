import { isEqual } from '../core/equal.js'
import { haveSameValues, merge, pick } from '../core/objects.js'
import type { AnyPlugin, Update } from '../core/types.js'
import { watchTyping } from '../dom/typing.js'
import { overlayOf } from './overlay.js'

/** A plugin that remembers earlier states. */
export interface Undo extends AnyPlugin {
  /** Goes back one step, if there is one. */
  Undo(): void
  /** Makes the last undone step again, if there is one. */
  Redo(): void
  /** Forgets all steps, and renders. */
  Clear(): void
  /** Whether there is a step to undo. */
  readonly CanUndo: boolean
  /** Whether there is a step to redo. */
  readonly CanRedo: boolean
}

interface Options {
  /** The only keys that are recorded and restored. */
  keys?: readonly string[]
  limit?: number
  /** Makes a run of typing in one field a single step. */
  groupTyping?: boolean
}

/** Snapshots of the state. The nearest to the present is last in each list. */
interface Steps {
  past: unknown[]
  present: unknown
  future: unknown[]
}

/**
 * Undo and redo, for up to `limit` steps. With `keys`, only those are recorded and restored.
 *
 * @example
 * const steps = undo({ keys: ['items'] })
 * const View = () => html`<button disabled=${!steps.CanUndo} onclick=${steps.Undo}>Undo</button>`
 * Nanny({ items: [], View, Plugins: [steps] })
 */
export function undo({ keys, limit = 100, groupTyping }: Options = {}): Undo {
  /** The app, once it has started. */
  let app: Update<unknown> | undefined
  let typing: ReturnType<typeof watchTyping> | undefined
  let steps: Steps = { past: [], present: undefined, future: [] }
  let isTravelling = false

  const isRecorded = (key: PropertyKey): boolean => !keys || keys.includes(key as string)
  const snapshotOf = (state: unknown): unknown => (keys ? pick(state as object, isRecorded) : state)
  const isSame = (keys ? haveSameValues : Object.is) as (one: unknown, other: unknown) => boolean

  function setSteps(next: Steps): void {
    const before = steps
    app?.OnFailure(() => (steps = before))
    steps = next
  }

  /** The view is drawn before subscribers are told, so it may show a step not yet recorded. */
  function hasNewStep(): boolean {
    return !!app && !isTravelling && !isSame(snapshotOf(app.State), steps.present)
  }

  function record(): void {
    if (!hasNewStep()) return
    const goesOn = typing?.continuesRun() && steps.past.length
    const past = goesOn ? steps.past : [...steps.past, steps.present]
    setSteps({
      past: past.slice(past.length > limit ? 1 : 0),
      present: snapshotOf(app?.State),
      future: [],
    })
  }

  /** What came from elsewhere is no step. It becomes part of every step, so that none reverts it. */
  function layOver(before: unknown, after: unknown): void {
    record()
    const present = snapshotOf(after)
    const overlay = overlayOf(snapshotOf(before), present)
    const rebase = (snapshots: unknown[]): unknown[] =>
      snapshots
        .map(overlay)
        .filter(
          (one, index, all) => !isEqual(one, index + 1 < all.length ? all[index + 1] : present),
        )
    setSteps({ past: rebase(steps.past), present, future: rebase(steps.future) })
  }

  function restore(state: unknown, snapshot: unknown): unknown {
    if (!keys) return snapshot
    const wasThere = (key: PropertyKey): boolean => !isRecorded(key) || key in (snapshot as object)
    return merge(pick(state as object, wasThere), snapshot as object)
  }

  function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
    const Update = app
    try {
      // A batch starts by catching up with other tabs, which may change the steps.
      Update?.Batch(() => {
        record()
        typing?.endRun()
        if (!steps[from].length) return
        const target = steps[from].at(-1)
        const left = [...steps[to], snapshotOf(Update.State)]
        setSteps({ ...steps, [from]: steps[from].slice(0, -1), [to]: left })
        isTravelling = true
        Update.Replace((state: unknown) => restore(state, target))
      })
    } finally {
      // What `Before` and `After` derive from the journey is part of it.
      if (isTravelling) setSteps({ ...steps, present: snapshotOf(Update?.State) })
      isTravelling = false
    }
  }

  function Clear(): void {
    app?.Batch(() => {
      setSteps({ past: [], present: snapshotOf(app?.State), future: [] })
      app?.()
    })
  }

  function plugin(Update: Update<unknown>): (() => void) | undefined {
    /** Whether the update under way came from elsewhere. What `After` derives from it does too. */
    let isFromElsewhere = false
    app = undefined
    steps = { past: [], present: undefined, future: [] }
    typing = groupTyping ? watchTyping() : undefined
    Update.Hook({
      undoes: isRecorded,
      started(first) {
        app = Update
        steps.present = snapshotOf(first)
      },
      updating() {
        isFromElsewhere = false
        // The last update's step is still unrecorded if what `After` added to it failed.
        record()
      },
      // The View must see the steps as they are with this change, so `changed` would be too late.
      changing({ source, next }) {
        if (source && !isFromElsewhere) Update.OnFailure(() => (isFromElsewhere = false))
        isFromElsewhere ||= !!source
        if (app && isFromElsewhere) layOver(Update.State, next)
      },
      changed(state) {
        // A change that changes no value keeps the old state object.
        if (isFromElsewhere && state === Update.State) steps.present = snapshotOf(state)
      },
    })
    Update.Subscribe(state => {
      // What `After` derives from a change belongs to the same step.
      if (Object.is(state, Update.State)) record()
    })
    return typing?.stop
  }

  return Object.defineProperties(plugin, {
    Undo: { value: () => travel('past', 'future') },
    Redo: { value: () => travel('future', 'past') },
    Clear: { value: Clear },
    CanUndo: { get: () => (hasNewStep() && limit > 0) || steps.past.length > 0 },
    CanRedo: { get: () => !hasNewStep() && steps.future.length > 0 },
  }) as Undo
}
