// `nanny-ts` in the development build: the same app, with checks around it. A check only warns.

import { createApp } from '../app/create.js'
import type { ReadSetting } from '../core/settings.js'
import type { Plugin, Update, View } from '../core/types.js'
import { createRenderer, type Renderer } from '../view/renderer.js'
import { apps } from './callbacks.js'
import { runView } from './content.js'
import { watchSaving } from './saving.js'
import { checkElement, checkSettings } from './settings.js'
import { checkEarlyUse, watchingStart } from './starting.js'
import { watchSubmits } from './submits.js'

export { memo } from '../view/memo.js'
export { html, svg } from './tags.js'
export { Nanny as default }

export function Nanny(State: unknown, options?: object): Update<unknown> {
  function watch(Update: Update<unknown>): () => void {
    apps.add(Update)
    watchSaving(Update, options)
    return () => void apps.delete(Update)
  }
  checkSettings(State, options, Nanny.Plugins, true)
  return watchingStart(() =>
    createApp(State, options, [watch, ...Nanny.Plugins], createCheckedRenderer),
  )
}

Nanny.Plugins = [] as Plugin<unknown>[]

function createCheckedRenderer(guard: (work: () => void) => void): Renderer {
  const renderer = createRenderer(guard)
  let stopWatching: (() => void) | undefined

  return {
    render(state, setting, Update) {
      const View = setting('View', state)
      const element = setting('Element', state)
      if (!View) return
      checkElement(element)
      stopWatching ??= watchSubmits(element instanceof Node ? element : document)
      const checkedSetting = (name: string): unknown => (name === 'View' ? checked(View) : element)
      renderer.render(state, checkedSetting as ReadSetting, Update)
    },

    clear() {
      stopWatching?.()
      renderer.clear()
    },
  }
}

function checked(View: View<unknown>): View<unknown> {
  return (state, Update) => {
    try {
      return runView(View, () => View(state, Update))
    } catch (error) {
      // A route's `failed` may keep it from reaching `Nanny`'s caller.
      checkEarlyUse(error)
      throw error
    }
  }
}
