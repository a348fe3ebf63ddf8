import { defineConfig } from '@playwright/test'

const engine = process.env.ENGINE ?? 'chromium'

// `npm test` finds the browsers and builds dist/ and site/ before it comes here, once for each engine.
export default defineConfig({
  // On the development build, the tests of behaviour run again.
  testMatch: process.env.BUILD
    ? '{views,forms,neighbours,storage,router,loading}.spec.js'
    : '*.spec.js',
  // These test the tools and the site, with Chromium's own instruments.
  testIgnore: engine === 'chromium' ? [] : ['{compat,package,playground,site}.spec.js'],
  outputDir: '../test-results/browser',
  fullyParallel: true,
  // WebKit's windows share one screen, and would take the keyboard from each other.
  workers: engine === 'webkit' ? 1 : 2,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: [['dot'], ['./engines/skips.js']],
  use: { launchOptions: { executablePath: process.env.CHROMIUM_PATH } },
})
