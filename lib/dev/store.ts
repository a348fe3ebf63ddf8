// `nanny-ts/store` in the development build.

import type { Update } from '../core/types.js'
import { Store as unchecked } from '../store/index.js'
import { watchSaving } from './saving.js'
import { checkSettings } from './settings.js'

export const Store: typeof unchecked = new Proxy(unchecked, {
  apply(start, _this, [State, options]) {
    checkSettings(State, options, start.Plugins, false)
    const Update = start(State, options) as Update<unknown>
    watchSaving(Update, options)
    return Update
  },
})
