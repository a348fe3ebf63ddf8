// The quick tests: one build, the unit tests on the source, and the browser tests in Chromium.

import { findEngine, testIn } from './browsers.js'
import { run } from './run.js'

// The site's pictures need it too.
findEngine('chromium')
run('npm run build:site')
run('npx vitest run --project source --coverage')
testIn('chromium')
