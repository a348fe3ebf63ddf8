// The classic script, which adds `Nanny.sync`. It is loaded after nanny.global.js.

import { sync } from './index.js'

const { Nanny } = globalThis as { Nanny?: object }
if (!Nanny) throw new Error('Load nanny.global.js before sync.global.js.')
Object.assign(Nanny, { sync })
