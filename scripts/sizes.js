// Measures the built files. Run it to print the table that docs/performance.md shows.

import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { bundle } from './bundle.js'
import { classics, entries } from './entries.js'

const PLUGINS = ['connect', 'strict', 'undo', 'url', 'devtools', 'resource']

const gzippedSize = code => gzipSync(code, { level: 9 }).length

const PEERS = {
  'nanny-state': "export * from 'nanny-state'",
  'preact, preact/hooks, htm':
    "export { h, render } from 'preact'; export * from 'preact/hooks'; export { default } from 'htm'",
}

/** What a bundler keeps of dist/plugins.js for an app that imports one plugin. */
const codeOf = plugin => bundle(`export { ${plugin} } from './dist/plugins.js'`)

export async function measurePeers() {
  const sizes = {}
  for (const [name, source] of Object.entries(PEERS))
    sizes[name] = gzippedSize(await bundle(source))
  return sizes
}

/** Gzipped bytes, by the name of each built file and of each plugin. */
export async function measureSizes() {
  const sizes = {}
  for (const name of Object.keys({ ...entries, ...classics })) {
    sizes[`${name}.js`] = gzippedSize(readFileSync(`dist/${name}.js`))
  }
  for (const plugin of PLUGINS) sizes[`${plugin}()`] = gzippedSize(await codeOf(plugin))
  return sizes
}

if (process.argv[1] === import.meta.filename) {
  for (const [name, size] of Object.entries({
    ...(await measureSizes()),
    ...(await measurePeers()),
  })) {
    console.log(`| \`${name}\` | ${size.toLocaleString('en')} |`)
  }
}
