// Bundles the benchmark's pages, serves them, and opens them in Chromium.

import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { chromium } from '@playwright/test'
import sirv from 'sirv'
import { build } from 'vite'
import { findEngine } from '../../scripts/browsers.js'

const PAGE = `<!doctype html><style>
  table { width: 100%; border-collapse: collapse } td { padding: 8px; border-top: 1px solid #ddd }
  .danger { background: #fdd } .remove span::before { content: "x" }
</style><main></main>`

export async function openLab(modules) {
  const outDir = mkdtempSync(join(tmpdir(), 'nanny-bench-'))
  // One at a time, so that each is a single file.
  for (const name of modules) {
    const rolldownOptions = {
      input: { [name]: join(import.meta.dirname, `${name}.js`) },
      preserveEntrySignatures: 'strict',
      output: { entryFileNames: '[name].js' },
    }
    await build({
      configFile: false,
      logLevel: 'warn',
      build: { outDir, emptyOutDir: false, rolldownOptions },
    })
  }

  const files = sirv(outDir)
  const server = createServer((request, response) => {
    // An isolated page gets a clock that ticks in 5 µs, not 100.
    response.setHeader('Cross-Origin-Opener-Policy', 'same-origin')
    response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp')
    files(request, response, () => response.setHeader('Content-Type', 'text/html').end(PAGE))
  })
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve))
  const browser = await chromium.launch({
    executablePath: findEngine('chromium'),
    args: ['--js-flags=--expose-gc'],
  })

  return {
    version: browser.version(),
    async openPage() {
      const page = await browser.newPage()
      await page.goto(`http://127.0.0.1:${server.address().port}/`)
      return page
    },
    async close() {
      await browser.close()
      server.close()
      rmSync(outDir, { recursive: true })
    },
  }
}
