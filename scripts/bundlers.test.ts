// @vitest-environment node
// Inside the package, `nanny-ts` names the built files, through the same conditions as for users.

import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { describe, expect, it } from 'vitest'
import { bundle } from './bundle.js'
import { entries } from './entries.js'

async function withEsbuild(contents) {
  const options = { bundle: true, minify: true, format: 'esm', write: false, tsconfigRaw: {} }
  const { outputFiles } = await build({ stdin: { contents, resolveDir: '.' }, ...options })
  return outputFiles[0].text
}

async function withVite(source) {
  // Under a test runner, Vite would take the development build.
  const before = process.env.NODE_ENV
  process.env.NODE_ENV = 'production'
  return bundle(source).finally(() => (process.env.NODE_ENV = before))
}

describe.each([
  ['esbuild', withEsbuild],
  ['Vite', withVite],
])('%s', (_name, bundler) => {
  const sizeOf = async source => gzipSync(await bundler(source), { level: 9 }).length

  it('keeps under 2.5 kB for html alone', async () => {
    expect(await sizeOf("export { html } from 'nanny-ts'")).toBeLessThan(2500)
  })

  it('adds under 0.8 kB for Store beside Nanny', async () => {
    const app = "export { Nanny, html } from 'nanny-ts';"
    const withStore = await sizeOf(`${app} export { Store } from 'nanny-ts/store'`)
    expect(withStore - (await sizeOf(app))).toBeLessThan(800)
  })

  it('gives an app of every entry one loop and one renderer', async () => {
    const others = Object.keys(entries).filter(name => name !== 'nanny' && name !== 'mini')
    const code = await bundler(
      `export * from 'nanny-ts';${others.map(name => `export * as ${name} from 'nanny-ts/${name}'`).join(';')}`,
    )
    for (const text of ['Endless Update loop', 'A template became text']) {
      expect(code.split(text)).toHaveLength(2)
    }
  })
})
