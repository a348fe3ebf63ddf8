// `nanny-ts/store` in the development build.

import { createApp } from '../app/create.js'
import type { Plugin, Update } from '../core/types.js'
import { storage } from '../storage/storage.js'
import { keepServerState } from '../store/server-state.js'
import { watchSaving } from './saving.js'
import { checkSettings } from './settings.js'

export function Store(State: unknown, options?: object): Update<unknown> {
  checkSettings(State, options, Store.Plugins, false)
  return createApp(State, options, [storage, keepServerState, watchSaving, ...Store.Plugins])
}

Store.Plugins = [] as Plugin<unknown>[]
