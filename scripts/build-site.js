// Builds site/: a static folder that works under any path.

import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { build } from 'vite'
import { withLinks } from './demo-links.js'
import { takePictures } from './pictures.js'
import { run } from './run.js'

const BUNDLED = [
  'index.html',
  ...['playground', 'todomvc', 'realworld'].map(name => `demos/${name}/index.html`),
]
const COPIED = [
  'demos/style.css',
  'demos/icon.svg',
  'demos/realworld/default-avatar.svg',
  'dist',
  'LICENSE',
]

// package.json says that nothing has side effects, which is true of the library but not of an app.
const keepExample = {
  name: 'keep-example',
  transform: (_code, id) => (id.endsWith('/example.js') ? { moduleSideEffects: true } : null),
}

await build({
  plugins: [keepExample],
  base: './',
  logLevel: 'warn',
  build: {
    outDir: 'site',
    // The stylesheets are small, and stay readable this way.
    cssMinify: false,
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    // The playground holds an editor, a TypeScript compiler and the libraries that examples import.
    chunkSizeWarningLimit: 2500,
    rolldownOptions: { input: BUNDLED },
  },
})

// The small demos go in unbundled, so that View Source shows a page that anyone can copy.
const names = readdirSync('demos').filter(name => existsSync(`demos/${name}/index.html`))
const plainDemos = names
  .map(name => `demos/${name}`)
  .filter(folder => !BUNDLED.includes(`${folder}/index.html`))

for (const path of [...plainDemos, ...COPIED]) {
  cpSync(path, `site/${path}`, {
    recursive: true,
    filter: file => !/[\\/](types|modules|server)$|\.test\.ts$/.test(file),
  })
}

for (const path of plainDemos.map(folder => `${folder}/index.html`)) {
  writeFileSync(`site/${path}`, withLinks(readFileSync(path, 'utf8'), path))
}

run('node demos/teahouse/server/prerender.js site/demos/teahouse')
await takePictures(names.filter(name => name !== 'playground'))
