import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'
import { builtFiles } from './scripts/built-files.js'
import { bundledPackages } from './scripts/bundle.js'
import { demoLinks } from './scripts/demo-links.js'
import { entryAt } from './scripts/entries.js'
import { manual } from './scripts/manual/index.js'
import { pictures } from './scripts/pictures.js'
import { realWorldApi } from './scripts/realworld-api.js'
import { syncServer } from './scripts/sync-server.js'
import { teahouse } from './scripts/teahouse.js'

/** The tests of behaviour again, with each entry's built file in place of its source. Some use no entry. */
function testsOn(folder) {
  const useBuiltFiles = {
    name: 'use-built-files',
    enforce: 'pre',
    async resolveId(source, importer) {
      const { id } = (await this.resolve(source, importer)) ?? {}
      const name = id && entryAt(id)
      if (name) return resolve(folder, `${name}.js`)
    },
  }
  return {
    extends: true,
    plugins: [useBuiltFiles],
    test: {
      name: folder,
      include: ['lib/**/*.test.ts'],
      exclude: ['lib/dev/**', 'lib/sync/*/**'],
    },
  }
}

// The library itself is built by scripts/build.js.
export default defineConfig({
  appType: 'mpa',
  plugins: [
    builtFiles,
    bundledPackages,
    demoLinks,
    manual,
    pictures,
    realWorldApi,
    syncServer,
    teahouse,
  ],
  optimizeDeps: { entries: ['index.html', 'demos/*/index.html'] },
  test: {
    projects: [
      { extends: true, test: { name: 'source', include: ['{lib,scripts,demos}/**/*.test.ts'] } },
      testsOn('dist'),
      testsOn('dist/dev'),
    ],
    environment: 'jsdom',
    // The default leaves one core idle, which on two is half of them.
    maxWorkers: '100%',
    setupFiles: 'testing/setup.ts',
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
