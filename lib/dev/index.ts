// `nanny-ts` in the development build: the same app, with checks around it. A check only warns.

import { component as uncheckedComponent } from '../app/component.js'
import { createApp } from '../app/create.js'
import { isPlainObject } from '../core/objects.js'
import type { Plugin, Renderer, Update } from '../core/types.js'
import { storage } from '../storage/storage.js'
import { createRenderer } from '../view/renderer.js'
import { apps } from './callbacks.js'
import { runView } from './content.js'
import { watchSaving } from './saving.js'
import { checkElement, checkSettings } from './settings.js'
import { checkEarlyUse, watchingStart } from './starting.js'
import { watchSubmits } from './submits.js'
import { whileDrawing } from './unplugged.js'
import { warnOnce } from './warn.js'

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

export function component(first: unknown, View: (...inputs: unknown[]) => unknown): unknown {
  if (isPlainObject(first) && first.Plugins) {
    warnOnce(
      'Every instance of a component shares these Plugins. Write component(() => ({ … }), View).',
    )
  }
  checkSettings(first, undefined, [], false)
  const checkedView = (...inputs: unknown[]): unknown => runView(View, () => View(...inputs))
  return uncheckedComponent(first, typeof View === 'function' ? checkedView : View)
}

/** The app that last drew in each element, while it runs. */
const owners = new WeakMap<Node, Update<unknown>>()

function claimElement(Update: Update<unknown>, element: unknown = document.body): void {
  const root = typeof element === 'string' ? document.querySelector(element) : element
  if (!(root instanceof Node)) return
  const owner = owners.get(root)
  if (owner && owner !== Update && apps.has(owner)) {
    warnOnce(
      'Two running apps draw in one element. Give each its own Element, or Destroy the first.',
    )
  }
  owners.set(root, Update)
}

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
    ...renderer,

    render(state) {
      if (Update.Setting('View') && globalThis.document) {
        const element = Update.Setting('Element')
        checkElement(element)
        if (!stopWatching) claimElement(Update, element)
        stopWatching ??= watchSubmits(element instanceof Node ? element : document)
      }
      whileDrawing(() => renderer.render(state))
    },

    clear() {
      stopWatching?.()
      renderer.clear()
    },
  }
}
