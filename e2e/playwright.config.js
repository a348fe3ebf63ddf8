import { defineConfig } from '@playwright/test'

// `npm test` finds the browser and builds dist/ and site/ before it comes here.
export default defineConfig({
  testMatch: '*.spec.js',
  outputDir: '../test-results',
  fullyParallel: true,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: 'dot',
  use: { launchOptions: { executablePath: process.env.CHROMIUM_PATH } },
})
