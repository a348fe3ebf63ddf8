import { haveSameValues, merge, pick } from '../core/objects.js'
import type { AnyPlugin, Update } from '../core/types.js'

/** A plugin that remembers earlier states. */
export interface Undo extends AnyPlugin {
  /** Goes back one step, if there is one. */
  Undo(): void
  /** Makes the last undone step again, if there is one. */
  Redo(): void
  /** Whether there is a step to undo. */
  readonly CanUndo: boolean
  /** Whether there is a step to redo. */
  readonly CanRedo: boolean
}

/**
 * Undo and redo, for up to `limit` steps. With `keys`, only those are recorded and restored.
 *
 * @example
 * const steps = undo({ keys: ['items'] })
 * const View = () => html`<button disabled=${!steps.CanUndo} onclick=${steps.Undo}>Undo</button>`
 * Nanny({ items: [], View, Plugins: [steps] })
 */
export function undo({
  keys,
  limit = 100,
}: {
  keys?: readonly string[]
  limit?: number
} = {}): Undo {
  /** The app, once it has started. */
  let app: Update<unknown> | undefined
  let past: unknown[] = []
  let future: unknown[] = []
  /** The last recorded snapshot. */
  let present: unknown
  let isTravelling = false

  const isRecorded = (key: PropertyKey): boolean => !!keys?.includes(key as string)
  const snapshotOf = (state: unknown): unknown => (keys ? pick(state as object, isRecorded) : state)
  const isSame = (keys ? haveSameValues : Object.is) as (one: unknown, other: unknown) => boolean

  /** The view is drawn before subscribers are told, so it may show a step not yet recorded. */
  function hasNewStep(): boolean {
    return !!app && !isTravelling && !isSame(snapshotOf(app.State), present)
  }

  function record(): void {
    if (!hasNewStep()) return
    past.push(present)
    if (past.length > limit) past.shift()
    future = []
    present = snapshotOf(app?.State)
  }

  function restore(state: unknown, snapshot: unknown): unknown {
    if (!keys) return snapshot
    const wasThere = (key: PropertyKey): boolean => !isRecorded(key) || key in (snapshot as object)
    return merge(pick(state as object, wasThere), snapshot as object)
  }

  function travel(isBack: boolean): void {
    record()
    const [from, to] = isBack ? [past, future] : [future, past]
    if (!app || !from.length) return
    const before = app.State
    const snapshot = from.pop()
    to.push(snapshotOf(before))
    isTravelling = true
    try {
      app.Replace((state: unknown) => restore(state, snapshot))
    } catch (error) {
      if (app.State === before) {
        to.pop()
        from.push(snapshot)
      }
      throw error
    } finally {
      isTravelling = false
      present = snapshotOf(app.State)
    }
  }

  function plugin(Update: Update<unknown>): () => void {
    app = undefined
    past = []
    future = []
    Update.Hook({
      started(first) {
        app = Update
        present = snapshotOf(first)
      },
    })
    return Update.Subscribe(state => {
      // What `After` derives from a change belongs to the same step.
      if (Object.is(state, Update.State)) record()
    })
  }

  return Object.defineProperties(plugin, {
    Undo: { value: () => travel(true) },
    Redo: { value: () => travel(false) },
    CanUndo: { get: () => (hasNewStep() && limit > 0) || past.length > 0 },
    CanRedo: { get: () => !hasNewStep() && future.length > 0 },
  }) as Undo
}
