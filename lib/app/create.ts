// Puts an app together from the loop, its plugins and, for `Nanny`, a renderer.

import { evaluate, objectRules, valueRules } from '../core/changes.js'
import type { Changed, Hooks } from '../core/contract.js'
import { HookList } from '../core/hooks.js'
import type { Revert } from '../core/journal.js'
import { Loop } from '../core/loop.js'
import { isPlainObject, isSpread, type PlainObject } from '../core/objects.js'
import { settingsReader } from '../core/settings.js'
import type { Plugin, Renderer, Update, View } from '../core/types.js'

export function createApp(
  first: unknown,
  options: unknown,
  firstPlugins: Plugin<unknown>[],
  createRenderer?: (Update: Update<unknown>) => Renderer,
): Update<unknown> {
  const rules = isPlainObject(first) ? objectRules : valueRules
  const setting = settingsReader(first, options)
  const hooks = new HookList({ guard: Guard, watch })
  const cleanups: unknown[] = []
  /** What `Show` was given. It is no part of the state. Of it and a View in the state, the later wins. */
  let shownView: View<unknown> | undefined
  const loop = new Loop(first, {
    hooks,
    setting,
    watch,
    guard: Guard,
    isSame: rules.isSame,
    render: state => renderer?.render(state),
    whenFree: work => (renderer ? renderer.whenFree(work) : work()),
    isFirstView: () => renderer?.isFirstView?.(),
    cleanUp() {
      for (const cleanup of cleanups.splice(0)) {
        if (typeof cleanup === 'function') Guard(cleanup as () => unknown)
      }
      hooks.clear()
      renderer?.clear()
    },
  })

  function report(error: unknown): void {
    const tell = (failure: unknown): void => console.error(error, failure)
    try {
      watch((setting('OnError', loop.state) ?? console.error)(error as Error), tell)
    } catch (failure) {
      tell(failure)
    }
  }

  function watch<Outcome>(outcome: Outcome, onRejected = report): Outcome {
    if (outcome instanceof Promise) outcome.catch(onRejected)
    return outcome
  }

  function Guard(work: () => unknown): void {
    try {
      watch(work())
    } catch (error) {
      report(error)
    }
  }

  function OnFailure(revert: Revert): void {
    loop.journal.add(error => Guard(() => revert(error)))
  }

  /** A step of the start that fails may be run again, so it must leave nothing listening. */
  function listening(stop: () => void): () => void {
    if (loop.phase === 'starting') OnFailure(stop)
    return stop
  }

  function Hook(given: Hooks<unknown>): () => void {
    if (loop.phase === 'stopped') return () => {}
    const stop = listening(hooks.add(given))
    if (loop.phase === 'running') Guard(() => given.started?.(loop.state))
    return stop
  }

  function show(View: View<unknown> | undefined): void {
    const before = shownView
    OnFailure(() => (shownView = before))
    shownView = View
  }

  function Show(View: View<unknown>): void {
    if (typeof View !== 'function') throw new TypeError('Show takes a View, which is a function.')
    loop.batch(() => {
      show(View)
      loop.redraw()
    })
  }

  function change(rule: typeof rules.patch, given: unknown, source?: string): void {
    const apply = (state: unknown): unknown => rule(state, evaluate(given, state))
    const made = loop.change(() => {
      const value = evaluate(given, loop.state)
      // A transformer may call Update itself, so the state is read again once it has run.
      const before = loop.state
      return { given, value, before, next: rule(before, value), source, apply }
    })
    if (shownView && rules === objectRules && choosesView(made as Changed<PlainObject>)) {
      show(undefined)
    }
  }

  function update(...changes: unknown[]): unknown {
    if (!changes.length) return loop.redraw()
    return loop.batch(() => {
      for (const given of changes) change(rules.patch, given)
    })
  }

  const Update = Object.assign(Object.defineProperty(update, 'State', { get: () => loop.state }), {
    Subscribe: (subscriber: () => void) => listening(loop.subscribers.add(subscriber)),
    Replace: (given: unknown, how?: { source?: string }) =>
      loop.batch(() => change(rules.replace, given, how?.source)),
    Batch: (work: () => void) => loop.batch(() => watch(work())),
    Destroy: () => loop.stop(),
    Defaults: first,
    Setting: (name: 'View') => (name === 'View' && shownView) || setting(name, loop.state),
    Show,
    Ask: (name: 'refreshed', ...details: unknown[]) => hooks.ask(name, ...details),
    Hook,
    Guard,
    OnFailure,
  }) as unknown as Update<unknown>
  const renderer = createRenderer?.(Update)

  try {
    // Like a view, the list may say `isLocal && devtools()`.
    const plugins = [...firstPlugins, ...(setting('Plugins', first) ?? [])].filter(one => !!one)
    loop.start(plugins.map(plugin => () => cleanups.push(watch(plugin(Update)))))
  } catch (error) {
    loop.stop()
    throw error
  }
  return Update
}

/** A copy of the whole state has the View that was there before, and does not mean to choose it. */
function choosesView({ value, before, next }: Changed<PlainObject>): boolean {
  if ((value as PlainObject | undefined)?.View === undefined) return false
  return next.View !== before.View || !(next === value || isSpread(value as object, before))
}
