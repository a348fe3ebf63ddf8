// Puts an app together from the loop, storage, plugins and, for `Nanny`, a renderer.

import { evaluate, objectRules, valueRules } from '../core/changes.js'
import { createLoop } from '../core/loop.js'
import { type Listeners, MOMENTS, type Moments } from '../core/moments.js'
import { isPlainObject } from '../core/objects.js'
import { settingsReader } from '../core/settings.js'
import type { Plugin, Update } from '../core/types.js'
import { createStorage } from '../storage/storage.js'
import type { Renderer } from '../view/renderer.js'

export function createApp(
  first: unknown,
  options: unknown,
  sharedPlugins: Plugin<unknown>[],
  createRenderer?: (guard: (work: () => void) => void) => Renderer,
): Update<unknown> {
  const takesPatches = isPlainObject(first)
  const setting = settingsReader(first, options, takesPatches)
  const rules = takesPatches ? objectRules : valueRules
  const cleanups: unknown[] = []
  const listening = new Set<Listeners>()
  /** The updates made while starting, kept in case they have to be made again on the defaults. */
  let earlyUpdates: (() => unknown)[] | undefined = []
  let Update: Update<unknown> | undefined

  function report(error: unknown): void {
    try {
      const onError = setting('OnError', Update?.State) ?? console.error
      onError(error as Error)
    } catch (failure) {
      console.error(error, failure)
    }
  }

  function guard(work: () => void): void {
    try {
      work()
    } catch (error) {
      report(error)
    }
  }

  const moments: Moments = {
    defaults: first,
    takesPatches,
    report,
    guard,
    listen(listeners) {
      listening.add(listeners)
      if (!earlyUpdates) listeners.started?.(loop.current())
      return () => void listening.delete(listeners)
    },
    emit: (moment, detail) =>
      [...listening].map(listeners => listeners[moment]?.(detail as never)).includes(true),
  }

  const renderer = createRenderer?.(guard)
  const storage = createStorage(moments, setting, options as object | undefined)
  const loop = createLoop(storage ? storage.restore() : first, {
    setting,
    guard,
    emit: moments.emit,
    isSame: rules.isSame,
    catchUp: () => storage?.catchUp(),
    render: state => renderer?.render(state, setting, Update as Update<unknown>),
    save: state => storage?.save(state),
    cleanUp() {
      for (const cleanup of cleanups.splice(0)) {
        if (typeof cleanup === 'function') guard(cleanup as () => void)
      }
      listening.clear()
      renderer?.clear()
    },
  })

  function change(rule: typeof rules.patch, given: unknown): unknown {
    function apply(read: () => unknown): unknown {
      // A transformer may call Update itself, so the state is read again once it has run.
      const value = evaluate(given, read())
      return rule(read(), value)
    }
    const next = (): unknown => apply(loop.current)
    moments.emit('changing', apply)
    const state = loop.change(next)
    earlyUpdates?.push(next)
    return state
  }

  /** Runs a step of the start. If the restored data breaks it, runs it again on the defaults. */
  function withFallback(step: () => void): void {
    const madeBefore = [...(earlyUpdates as (() => unknown)[])]
    try {
      step()
    } catch (error) {
      if (!storage) throw error
      storage.giveUp(error, () => {
        for (const next of [() => first, ...madeBefore]) loop.change(next)
        step()
      })
    }
  }

  /** A plugin may rescue the first render only once the restored data is cleared of blame. */
  function showFirstState(show: (mayRescue: boolean) => void): void {
    const restored = loop.current()
    try {
      withFallback(() => show(false))
    } catch (error) {
      if (![...listening].some(listeners => listeners.rescue)) throw error
      loop.change(() => restored)
      show(true)
    }
  }

  const update = (...changes: unknown[]): unknown =>
    changes.length
      ? loop.batch(() => {
          for (const given of changes) change(rules.patch, given)
        })
      : loop.redraw()

  const app = Object.assign(Object.defineProperty(update, 'State', { get: loop.current }), {
    Subscribe: loop.subscribe,
    Replace: (given: unknown) => change(rules.replace, given),
    Batch: loop.batch,
    Destroy: loop.stop,
    [MOMENTS]: moments,
  }) as unknown as Update<unknown>
  Update = app

  try {
    loop.start(showFirst => {
      for (const plugin of [...sharedPlugins, ...(setting('Plugins') ?? [])]) {
        // Like a view, the list may say `isLocal && devtools()`.
        if (plugin) withFallback(() => cleanups.push(plugin(app)))
      }
      showFirstState(showFirst)
      earlyUpdates = undefined
      cleanups.push(storage?.start(app))
    })
  } catch (error) {
    loop.stop()
    throw error
  }
  return app
}
