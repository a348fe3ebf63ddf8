// Builds dist/: one minified module for each entry, the declarations, and the licence notices.

import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { build } from 'vite'
import { entries } from './entries.js'
import { privateNames } from './private-names.js'
import { run } from './run.js'

const NOTICES = 'THIRD-PARTY-NOTICES.txt'
const BANNER = `/*! µhtml: see ${NOTICES} */`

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
 * hand them on in its result. lib/view/uhtml.ts reads none of that, and never asks for SVG mode.
 */
const STAND_INS = {
  'uhtml/esm/handler.js': `export const array = 0, hole = 1, text = 2, attribute = () => {}
    export const removeAttribute = (element, name) => element.removeAttribute(name)`,
  'uhtml/esm/create-content.js': `export { parseMarkup as default }
    from ${JSON.stringify(resolve('lib/dom/markup.ts'))}`,
  'uhtml/esm/literals.js': 'export const abc = (a, b) => ({ a, b })',
  'uhtml/esm/utils.js':
    'export const empty = [], { isArray } = Array, set = (_cache, _key, value) => value',
  'lib/core/advice.ts': 'export const withAdvice = cause => cause',
}

const standIns = {
  name: 'stand-ins',
  enforce: 'pre',
  load: id => STAND_INS[Object.keys(STAND_INS).find(path => id.endsWith(path))],
}

function buildEntry(name) {
  return build({
    configFile: false,
    logLevel: 'warn',
    plugins: [shareEntries(name), standIns],
    build: {
      // Library mode would keep whitespace and annotations, and these files go straight to browsers.
      rolldownOptions: {
        input: entries[name],
        checks: { bundlerTimings: false },
        preserveEntrySignatures: 'strict',
        output: {
          entryFileNames: `${name}.js`,
          minify: true,
          postBanner: name === 'nanny' ? BANNER : undefined,
        },
      },
      modulePreload: false,
      emptyOutDir: false,
      target: 'es2022',
      minify: 'terser',
      terserOptions: {
        ecma: 2022,
        module: true,
        safari10: false,
        compress: {
          passes: 3,
          sequences: false,
          if_return: false,
          inline: 1,
          hoist_funs: true,
          unsafe_arrows: true,
          pure_getters: true,
        },
        mangle: { properties: { regex: privateNames(name), builtins: true } },
        format: { comments: false },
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
