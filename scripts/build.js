// Builds dist/: one minified module for each entry, the declarations, and the licence notices.

import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { build } from 'vite'
import { entries } from './entries.js'
import { privateNames } from './private-names.js'
import { run } from './run.js'

const NOTICES = 'THIRD-PARTY-NOTICES.txt'
const BANNER = `/*! Includes µhtml, © Andrea Giammarchi, MIT and ISC: see ${NOTICES} */`

const bundledPackages = new Set()

/** An entry that uses another imports its built file, so that a page loads each only once. */
function shareEntries(ownName) {
  return {
    name: 'share-entries',
    enforce: 'pre',
    async resolveId(source, importer) {
      if (source === 'react') return { id: source, external: true }
      const { id } = (importer && (await this.resolve(source, importer))) ?? {}
      const name = Object.keys(entries).find(entry => id && resolve(entries[entry]) === resolve(id))
      if (name && name !== ownName) return { id: `./${name}.js`, external: true }
    },
    generateBundle(_options, bundle) {
      for (const id of Object.values(bundle).flatMap(file => file.moduleIds ?? [])) {
        const folder = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0]
        if (folder) bundledPackages.add(folder)
      }
    },
  }
}

/**
 * µhtml's parser imports the code that writes each kind of hole, and so its list code too, only to
 * hand them on in its result. lib/view/uhtml.ts does not read them.
 */
const withoutHandlers = {
  name: 'without-handlers',
  enforce: 'pre',
  load(id) {
    if (!/uhtml[\\/]esm[\\/]handler\.js$/.test(id)) return
    return `export const array = 0, hole = 1, text = 2, attribute = () => {}
      export const removeAttribute = (element, name) => element.removeAttribute(name)`
  },
}

function buildEntry(name) {
  return build({
    configFile: false,
    logLevel: 'warn',
    plugins: [shareEntries(name), withoutHandlers],
    build: {
      // Library mode would keep whitespace and annotations, and these files go straight to browsers.
      rolldownOptions: {
        input: entries[name],
        checks: { bundlerTimings: false },
        preserveEntrySignatures: 'strict',
        output: { entryFileNames: `${name}.js` },
      },
      modulePreload: false,
      emptyOutDir: false,
      target: 'es2022',
      sourcemap: true,
      minify: 'terser',
      terserOptions: {
        ecma: 2022,
        module: true,
        compress: { passes: 3 },
        mangle: { properties: { regex: privateNames(name), builtins: true } },
        format: { comments: false, preamble: name === 'nanny' ? BANNER : undefined },
      },
    },
  })
}

function noticeFor(folder) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
  return `${name} ${version}\n\n${readFileSync(`${folder}/LICENSE`, 'utf8').trim()}\n`
}

rmSync('dist', { recursive: true, force: true })
for (const name of Object.keys(entries)) await buildEntry(name)
const notices = [...bundledPackages].sort().map(noticeFor)
writeFileSync(
  `dist/${NOTICES}`,
  ['nanny.js includes these packages.\n', ...notices].join('\n---\n\n'),
)
run('tsc --project scripts/tsconfig.declarations.json')
