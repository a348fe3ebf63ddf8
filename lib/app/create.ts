// Puts an app together from the loop, its plugins and, for `Nanny`, a renderer.

import { evaluate, objectRules, valueRules } from '../core/changes.js'
import type { Hooks } from '../core/contract.js'
import { HookList } from '../core/hooks.js'
import { Loop } from '../core/loop.js'
import { isPlainObject } from '../core/objects.js'
import { settingsReader } from '../core/settings.js'
import type { Plugin, Renderer, Update, View } from '../core/types.js'
import { type Shown, trackShown } from './show.js'

export function createApp(
  first: unknown,
  options: unknown,
  firstPlugins: Plugin<unknown>[],
  createRenderer?: (Update: Update<unknown>) => Renderer,
): Update<unknown> {
  const rules = isPlainObject(first) ? objectRules : valueRules
  const setting = settingsReader(first, options)
  const hooks = new HookList(Guard)
  const cleanups: unknown[] = []
  let shown: Shown | undefined
  const loop = new Loop(first, {
    hooks,
    setting,
    guard: Guard,
    isSame: rules.isSame,
    render: state => renderer?.render(state),
    whenFree: work => (renderer ? renderer.whenFree(work) : work()),
    isFirstView: () => renderer?.isFirstView?.(),
    cleanUp() {
      for (const cleanup of cleanups.splice(0)) {
        if (typeof cleanup === 'function') Guard(() => void cleanup())
      }
      hooks.clear()
      renderer?.clear()
    },
  })

  function report(error: unknown): void {
    try {
      const onError = setting('OnError', loop.state) ?? console.error
      onError(error as Error)
    } catch (failure) {
      console.error(error, failure)
    }
  }

  function Guard(work: () => unknown): void {
    try {
      const outcome = work()
      if (outcome instanceof Promise) outcome.catch(report)
    } catch (error) {
      report(error)
    }
  }

  function Hook(given: Hooks<unknown>): () => void {
    if (loop.phase === 'stopped') return () => {}
    const stop = hooks.add(given)
    if (loop.phase === 'running') Guard(() => given.started?.(loop.state))
    return stop
  }

  function change(rule: typeof rules.patch, given: unknown, source?: string): unknown {
    return loop.change(() => {
      const value = evaluate(given, loop.state)
      // A transformer may call Update itself, so the state is read again once it has run.
      const next = rule(loop.state, value)
      const apply = (state: unknown): unknown => rule(state, evaluate(given, state))
      hooks.run('changing', { given, value, next, source, apply })
      return next
    })
  }

  function Show(View: View<unknown>): void {
    if (typeof View !== 'function') throw new TypeError('Show takes a View, which is a function.')
    loop.batch(() => {
      shown ??= trackShown(Update)
      shown.View = View
      loop.redraw()
    })
  }

  function update(...changes: unknown[]): unknown {
    if (!changes.length) return loop.redraw()
    return loop.batch(() => {
      for (const given of changes) change(rules.patch, given)
    })
  }

  const Update = Object.assign(Object.defineProperty(update, 'State', { get: () => loop.state }), {
    Subscribe: (subscriber: () => void) => loop.subscribers.add(subscriber),
    Replace: (given: unknown, how?: { source?: string }) =>
      change(rules.replace, given, how?.source),
    Batch: (work: () => void) => loop.batch(() => work()),
    Destroy: () => loop.stop(),
    Defaults: first,
    Setting: (name: 'View') => (name === 'View' && shown?.View) || setting(name, loop.state),
    Show,
    Ask: (name: 'refreshed', ...details: unknown[]) => hooks.ask(name, ...details),
    Hook,
    Guard,
  }) as unknown as Update<unknown>
  const renderer = createRenderer?.(Update)

  try {
    loop.start(() => {
      for (const plugin of [...firstPlugins, ...(setting('Plugins', first) ?? [])]) {
        // Like a view, the list may say `isLocal && devtools()`.
        if (plugin) hooks.start(() => cleanups.push(plugin(Update)))
      }
    })
  } catch (error) {
    loop.stop()
    throw error
  }
  return Update
}
