import { createServer } from 'node:http'
import { join } from 'node:path'
import { test as base, expect } from '@playwright/test'
import sirv from 'sirv'

export { expect }

export const ROOT = join(import.meta.dirname, '..')

/** The built site is served here, to show that it works under a sub-path. */
export const SITE = '/some/folder/'

/** Serves folders by prefix, and answers any other path with `fallback()`, as a history-mode host does. */
export async function serve(folders, fallback) {
  const server = createServer((request, response) => {
    // A sandboxed frame has no origin, so it needs this to import a module.
    response.setHeader('Access-Control-Allow-Origin', '*')
    const prefix = Object.keys(folders).find(start => request.url.startsWith(start))
    if (!prefix) return response.setHeader('Content-Type', 'text/html').end(fallback())
    request.url = request.url.slice(prefix.length - 1)
    sirv(folders[prefix], { dev: true })(request, response)
  })
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve))
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections()
      server.close()
    },
  }
}

/** A page that calls `app` with the built library, and keeps its result as `window.Update`. */
export function pageFor(app, input) {
  const entries = ['nanny', 'focus', 'live', 'plugins', 'router']
  return `<!doctype html><meta charset="utf-8"><title>Test</title><link rel="icon" href="data:,">
    <script type="module">
      ${entries.map(name => `import * as ${name} from '/dist/${name}.js'`).join('\n')}
      window.Update = (${app})({ ${entries.map(name => `...${name}`)} }, ${JSON.stringify(input)})
    </script>`
}

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  host: async ({}, use) => {
    const host = { html: '' }
    const folders = {
      '/dist/': join(ROOT, 'dist'),
      [SITE]: join(ROOT, 'site'),
    }
    const server = await serve(folders, () => host.html)
    await use(Object.assign(host, server))
    server.close()
  },

  baseURL: ({ host }, use) => use(host.origin),

  open: ({ host, page }, use) =>
    use(async (app, { path = '/', input } = {}) => {
      host.html = pageFor(app, input)
      await page.goto(path)
    }),

  /** Uncaught errors and console errors. A test fails on any that it does not take out. */
  errors: [
    async ({ context }, use) => {
      const errors = []
      context.on('weberror', failure => errors.push(failure.error().message))
      context.on('console', message => message.type() === 'error' && errors.push(message.text()))
      await use(errors)
      expect(errors).toEqual([])
    },
    { auto: true },
  ],
})
