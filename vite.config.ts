import { defineConfig } from 'vitest/config'

// The library itself is built by scripts/build.js.
export default defineConfig({
  appType: 'mpa',
  optimizeDeps: { entries: ['index.html', 'demos/*/index.html'] },
  test: {
    include: ['{lib,scripts,demos}/**/*.test.ts'],
    environment: 'jsdom',
    restoreMocks: true,
    unstubGlobals: true,
    testTimeout: 60_000,
    coverage: {
      include: ['lib/**/*.ts'],
      reporter: ['text'],
      thresholds: { lines: 95, branches: 95 },
    },
  },
})
