// `nanny-ts/plugins` in the development build. The marks let an app notice `Plugins: [strict]`.

import * as plugins from '../plugins/index.js'
import { USAGE } from './settings.js'
import { watchUse } from './unplugged.js'

const marked = <Make extends object>(make: Make, usage: string): Make =>
  Object.assign(make, { [USAGE]: usage })

export const connect = marked(plugins.connect, 'connect(store)')
export const devtools = marked(plugins.devtools, 'devtools()')
export const resource = marked(
  (...inputs: Parameters<typeof plugins.resource>) =>
    watchUse(plugins.resource(...inputs), 'resource'),
  'resource(source, loader)',
)
export const strict = marked(plugins.strict, 'strict()')
export const undo = marked(plugins.undo, 'undo()')
export const url = marked(plugins.url, "url('key')")
