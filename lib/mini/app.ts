// The update loop: Before, render, save, Debug, After.
//
// Updates change `state` at once. The outermost one then runs rounds until the page has caught up, so
// an update made during a round is picked up by the next one.

import { isPlainObject } from '../core/objects.js'
import { merge } from './merge.js'
import { createRenderer } from './renderer.js'
import { isCode, openStorage, type Save } from './storage.js'
import type { Settings, Update } from './types.js'

const MAX_ROUNDS = 100

type RunView = (View: AnySettings['View'], Update: Update<unknown>) => unknown
type AnySettings = Settings<unknown>

/** `runView` is for the development build, which has checks around that. */
export function createApp(
  first: unknown,
  options: AnySettings = {},
  runView: RunView = (View, Update) => View?.(Update.State, Update),
): unknown {
  const takesPatches = isPlainObject(first)
  /** The settings to fall back on. A state that is a single value has none of its own. */
  const defaults = merge(options, takesPatches ? first : {}) as AnySettings
  let render: ReturnType<typeof createRenderer> | undefined
  let state = first
  /** The last state that was rendered. */
  let shown = first
  let isBusy = false
  let needsRender = false
  let needsSave = false
  /** Whether `Before` has run for the coming round, which then owes an `After`. */
  let isAnnounced = false

  function setting<Name extends keyof AnySettings>(name: Name, from = shown): AnySettings[Name] {
    const { [name]: value = options[name] ?? defaults[name] } = (takesPatches &&
      from) as AnySettings
    return value as AnySettings[Name]
  }

  function draw(): void {
    const View = setting('View', state)
    const content = runView(View, Update as Update<unknown>)
    if (!View) return
    render ??= createRenderer(setting('Element', state))
    render(content)
  }

  function debug(): void {
    if (setting('Debug')) console.log(shown)
  }

  function announce(): void {
    if (isAnnounced) return
    isAnnounced = true
    setting('Before')?.(shown)
  }

  function apply(changes: unknown[]): void {
    const before = state
    try {
      for (const change of changes) {
        const value = typeof change === 'function' ? change(state) : change
        // `merge` refuses a function, which is what `Update(increaseBy)` gives.
        const isPatch = takesPatches || typeof value === 'function'
        if (isPatch) state = merge(state, value === false ? {} : (value ?? {}))
        else if (value !== undefined) state = value
        needsSave = true
      }
      needsRender = true
    } catch (error) {
      state = before
      throw error
    }
  }

  function runRound(save?: Save): void {
    if (!Object.is(state, shown)) announce()
    const next = state
    const isSaveDue = needsSave
    needsRender = needsSave = false
    try {
      draw()
    } catch (error) {
      // The page may be half drawn.
      state = shown
      draw()
      throw error
    }
    shown = next
    if (isSaveDue) save?.(takesPatches ? merge({}, next, isCode) : next)
    if (!isAnnounced) return
    isAnnounced = false
    debug()
    setting('After')?.(next)
  }

  /** Runs `begin`, and then rounds. Whatever throws, the state is the one that the page shows. */
  function settle(begin: () => void, save?: Save): void {
    isBusy = needsRender = true
    try {
      begin()
      for (let round = 0; needsRender; round++) {
        if (round > MAX_ROUNDS) throw new TypeError('Endless Update loop.')
        runRound(save)
      }
    } finally {
      state = shown
      isBusy = isAnnounced = needsSave = false
    }
  }

  /** The defaults plus the data, with everything that is not data taken from the state. */
  function restore(data: unknown): unknown {
    if (!takesPatches) return data
    return merge(merge(first, data, isCode), state, (key, property) => !isCode(key, property))
  }

  /** What comes from another tab is not saved, since that would bounce it back. */
  function catchUp(): void {
    load?.(data =>
      settle(() => {
        const next = restore(data)
        announce()
        state = next
      }),
    )
  }

  function start(from: unknown): true {
    settle(() => (state = shown = from), save)
    debug()
    return true
  }

  function Update(...changes: unknown[]): unknown {
    if (isBusy) apply(changes)
    else {
      catchUp()
      settle(() => {
        if (changes.length) announce()
        apply(changes)
      }, save)
    }
    return state
  }

  Object.defineProperties(Update, { State: { get: () => state } })
  const key = setting('LocalStorageKey')
  const [load, save] = key ? openStorage(key, defaults, catchUp) : []
  if (!load?.(data => start(restore(data)))) start(first)
  return Update
}
