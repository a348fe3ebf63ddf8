// `Update.Show`: a View that is no part of the state. Of this and a View in the state, the later wins.

import { isPlainObject } from '../core/objects.js'
import type { Update, View } from '../core/types.js'

export interface Shown {
  View?: View<unknown> | undefined
}

const viewIn = (state: unknown): unknown => (isPlainObject(state) ? state.View : undefined)

export function trackShown(Update: Update<unknown>): Shown {
  const shown: Shown = {}
  let rendered: Shown['View']
  let hasFailed = false

  Update.Hook({
    changing({ value, next }) {
      const { State } = Update
      if (viewIn(value) === undefined || !isPlainObject(Update.Defaults)) return
      // A spread of the state has the View that was there before, and does not mean to choose it.
      const keys = Object.keys(State as object)
      const isSpread = keys.length > 1 && keys.every(key => key in (value as object))
      if (viewIn(next) !== viewIn(State) || !(isSpread || next === value)) shown.View = undefined
    },
    failed() {
      hasFailed = true
    },
    // While other data is tried on a first View, renders are abandoned that have not failed for good.
    abandoned() {
      if (hasFailed) shown.View = rendered
    },
    rendered() {
      rendered = shown.View
      hasFailed = false
    },
  })
  return shown
}
