// Measures the built files. Run it to print the table that docs/performance.md shows.

import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'vite'
import { classics, entries } from './entries.js'

const PLUGINS = ['connect', 'strict', 'undo', 'url', 'devtools', 'resource']

const gzippedSize = code => gzipSync(code, { level: 9 }).length

/** What a bundler keeps of dist/plugins.js for an app that imports one plugin. */
async function codeOf(plugin) {
  const input = 'one-plugin'
  const source = `export { ${plugin} } from ${JSON.stringify(resolve('dist/plugins.js'))}`
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [
      {
        name: 'one-plugin',
        resolveId: id => (id === input ? id : null),
        load: id => (id === input ? source : null),
      },
    ],
    build: { write: false, rolldownOptions: { input, preserveEntrySignatures: 'strict' } },
  })
  return output[0].code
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
  for (const [name, size] of Object.entries(await measureSizes())) {
    console.log(`| \`${name}\` | ${size.toLocaleString('en')} |`)
  }
}
