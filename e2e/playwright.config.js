import { existsSync } from 'node:fs'
import { defineConfig } from '@playwright/test'

const engine = process.env.ENGINE ?? 'chromium'

// Debian's shell is the same engine with no windows around it, so a test starts much sooner.
const { CHROMIUM_PATH } = process.env
const shell = `${CHROMIUM_PATH}-headless-shell`

const INSTALLS = /package\.spec|@installs/

const SUITES = {
  main: { grepInvert: INSTALLS },
  // The tests of behaviour, again on the development build.
  development: {
    testMatch:
      '{views,forms,components,fields,takeover,neighbours,storage,router,loading,leaving,server}.spec.js',
  },
  // These install things, which takes minutes.
  installs: { grep: INSTALLS },
}

// These test the tools and the site, with Chromium's own instruments.
const OTHER_ENGINES = { testIgnore: '{compat,playground,site}.spec.js', grepInvert: INSTALLS }

// `npm test` finds the browser, and builds dist/ and site/, before it comes here.
export default defineConfig({
  ...(engine === 'chromium' ? SUITES[process.env.SUITE ?? 'main'] : OTHER_ENGINES),
  projects: [
    { name: 'main' },
    // The same tests again, with mini in place of the main file.
    ...(process.env.SUITE
      ? []
      : [{ name: 'mini', testMatch: '{views,forms,storage,mini}.spec.js' }]),
  ],
  outputDir: '../test-results/browser',
  fullyParallel: true,
  // WebKit's windows share one screen, and would take the keyboard from each other.
  // Chromium's tests of sync spend much of their time waiting.
  workers: { chromium: 3, firefox: 2, webkit: 1 }[engine],
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: [['dot'], ['./engines/skips.js']],
  use: { launchOptions: { executablePath: existsSync(shell) ? shell : CHROMIUM_PATH } },
})
