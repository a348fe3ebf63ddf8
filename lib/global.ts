// The classic script: one global, which carries the other entries' exports.

import { define } from './element/index.js'
import * as cursors from './focus/index.js'
import { component, html, memo, Nanny, svg } from './index.js'
import * as references from './live/index.js'
import * as plugins from './plugins/index.js'
import { page, router } from './router/index.js'
import { Store } from './store/index.js'

Object.assign(globalThis, {
  Nanny: Object.assign(Nanny, cursors, references, plugins, {
    html,
    svg,
    memo,
    component,
    define,
    page,
    router,
    Store,
  }),
})
