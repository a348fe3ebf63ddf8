// `nanny-ts` in the development build: the same app, with checks around it. A check only warns.

import { createApp } from '../app/create.js'
import type { Plugin, Renderer, Update } from '../core/types.js'
import { storage } from '../storage/storage.js'
import { createRenderer } from '../view/renderer.js'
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
    return () => void apps.delete(Update)
  }
  checkSettings(State, options, Nanny.Plugins, true)
  return watchingStart(() =>
    createApp(
      State,
      options,
      [storage, watchSaving, watch, ...Nanny.Plugins],
      createCheckedRenderer,
    ),
  )
}

Nanny.Plugins = [] as Plugin<unknown>[]

function createCheckedRenderer(Update: Update<unknown>): Renderer {
  const renderer = createRenderer(Update, (View, state) => {
    try {
      return runView(View, () => View(state, Update))
    } catch (error) {
      // A route's `failed` may keep it from reaching `Nanny`'s caller.
      checkEarlyUse(error)
      throw error
    }
  })
  let stopWatching: (() => void) | undefined

  return {
    whenFree: renderer.whenFree,

    render(state) {
      if (!Update.Setting('View')) return
      const element = Update.Setting('Element')
      if (globalThis.document) checkElement(element)
      stopWatching ??=
        globalThis.document && watchSubmits(element instanceof Node ? element : document)
      renderer.render(state)
    },

    clear() {
      stopWatching?.()
      renderer.clear()
    },
  }
}
