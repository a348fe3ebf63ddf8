import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test as base } from '@playwright/test'
import { expect } from './engines/expect.js'
import { reportErrors } from './engines/in-page.js'
import { Page } from './engines/page.js'
import { serve } from './host.js'

export { expect, serve }

export const ENGINE = process.env.ENGINE ?? 'chromium'

export const ROOT = join(import.meta.dirname, '..')

/** The built site is served here, to show that it works under a sub-path. */
export const SITE = '/some/folder/'

/** A page that calls `app` with the built library, and keeps its result as `window.Update`. */
export function pageFor(app, input, head = '') {
  const entries = ['nanny', 'element', 'focus', 'live', 'plugins', 'router', 'server', 'hydrate']
  return `<!doctype html><meta charset="utf-8"><title>Test</title><link rel="icon" href="data:,">${head}
    <script type="module">
      ${entries.map(name => `import * as ${name} from '/dist/${name}.js'`).join('\n')}
      window.Update = (${app})({ ${entries.map(name => `...${name}`)} }, ${JSON.stringify(input)})
    </script>`
}

/** Call in a test that only these engines can run. */
export function onlyIn(engines, reason) {
  base.skip(!engines.includes(ENGINE), reason)
}

const isMini = () => base.info().project.name === 'mini'

/** Call in a test of something that mini leaves out. */
export function notInMini() {
  base.skip(isMini())
}

const playwrightTabs = {
  newTab: async ({ context, host }, use) => {
    context.on('weberror', failure => host.errors.push(failure.error().message))
    context.on('console', message => {
      if (message.type() === 'error') host.errors.push(message.text())
      if (message.text().startsWith('nanny-ts:')) host.warnings.push(message.text())
    })
    await use(() => context.newPage())
  },
}

const otherTabs = {
  driver: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const driver = await (await import(`./engines/${ENGINE}.js`)).launch()
      await use(driver)
      await driver.close()
    },
    { scope: 'worker' },
  ],

  newTab: async ({ driver, host }, use) => {
    const tabs = []
    host.scripts.push(reportErrors)
    await use(async () => {
      tabs.push(await driver.newTab())
      return new Page(tabs.at(-1), host.origin)
    })
    for (const tab of tabs) {
      // A later test may get the same port, and so the same storage.
      await tab.run('localStorage.clear()').catch(() => {})
      await tab.close()
    }
  },

  page: async ({ newTab }, use) => use(await newTab()),
}

export const test = base.extend({
  ...(ENGINE === 'chromium' ? playwrightTabs : otherTabs),

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  host: async ({}, use) => {
    const host = await serve({
      '/dist/dev/': join(ROOT, 'dist/dev'),
      '/dist/': join(ROOT, process.env.SUITE === 'development' ? 'dist/dev' : 'dist'),
      '/node_modules/': join(ROOT, 'node_modules'),
      [SITE]: join(ROOT, 'site'),
    })
    for (const path of isMini() ? ['/dist/nanny.js', `${SITE}dist/nanny.js`] : []) {
      host.routes[path] = (_request, response) =>
        response
          .setHeader('Content-Type', 'text/javascript')
          .end(readFileSync(`${ROOT}/dist/mini.js`))
    }
    await use(host)
    host.close()
  },

  baseURL: ({ host }, use) => use(host.origin),

  open: ({ host, page }, use) =>
    use(async (app, { path = '/', input, head } = {}) => {
      host.html = pageFor(app, input, head)
      await page.goto(path)
    }),

  /** Uncaught errors and console errors. A test fails on any that it does not take out. */
  errors: [
    async ({ host, newTab: _watchesForErrors }, use) => {
      await use(host.errors)
      expect(host.errors).toEqual([])
    },
    { auto: true },
  ],
})
