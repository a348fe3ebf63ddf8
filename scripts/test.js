import { findBrowser } from './browser.js'
import { run } from './run.js'

const browser = findBrowser()
run('npm run build:site')
run('npx vitest run --coverage')
run('npx playwright test --config e2e', { CHROMIUM_PATH: browser })
