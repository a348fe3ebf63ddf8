// Builds dist/: a module for each entry and the classic script, the same again in dist/dev/, the
// modules for bundlers, the declarations, and the licence notices.

import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { build } from 'vite'
import { checkedEntries, classics, entries, entryAt, modular } from './entries.js'
import { run } from './run.js'

const NOTICES = 'THIRD-PARTY-NOTICES.txt'
const CREDIT = `/*! µhtml: see ${NOTICES} */`
const SYNC_CREDIT = `/*! Yjs and jsdiff: see ${NOTICES} */`
const BANNERS = {
  nanny: CREDIT,
  'nanny.global': CREDIT,
  sync: SYNC_CREDIT,
  'sync.global': SYNC_CREDIT,
  react: "'use client';",
}

const MODULE_BANNERS = { 'view/uhtml.js': CREDIT, 'react/index.js': BANNERS.react }

const WITHOUT_ADVICE = { 'lib/core/advice.ts': 'export const withAdvice = cause => cause' }

// µhtml's parser is a package of its own, which the build finds. µhtml is credited beside it.
const bundledPackages = new Set([resolve('node_modules/uhtml')])

function replaceModules(codeByPath) {
  return {
    name: 'replace-modules',
    enforce: 'pre',
    load: id => codeByPath[Object.keys(codeByPath).find(path => id.endsWith(path))],
  }
}

/** Yjs warns when a page has two copies of it. Ours never meets the page's own, so it keeps out of that. */
const privateYjs = {
  name: 'private-yjs',
  transform(code, id) {
    if (!id.endsWith('/yjs.mjs')) return
    const check = /^if \(glo\[importIdentifier\][\s\S]*?^glo\[importIdentifier\] = true;/m
    if (!check.test(code)) throw new Error("Yjs's check for a second copy has changed.")
    return { code: code.replace(check, text => text.replace(/./g, ' ')), map: null }
  },
}

/** A module that uses another entry imports its built file, so that a page loads each only once. */
function shareEntries(ownName, sources) {
  return {
    name: 'share-entries',
    enforce: 'pre',
    async resolveId(source, importer) {
      if (source === 'react') return { id: source, external: true }
      const { id } = (importer && (await this.resolve(source, importer))) ?? {}
      const name = id && entryAt(id)
      if (!name || name === ownName) return
      if (!(ownName in classics)) return { id: `./${name}.js`, external: true }
      // A checked entry wraps the real one, and everything else takes the checked one.
      if (!importer.includes('lib/dev/')) return this.resolve(resolve(sources[name]))
    },
    generateBundle(_options, bundle) {
      for (const id of Object.values(bundle).flatMap(file => file.moduleIds ?? [])) {
        const folder = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0]
        if (folder) bundledPackages.add(folder)
      }
    },
  }
}

function terserOptions(name) {
  return {
    ecma: 2022,
    module: !(name in classics),
    safari10: false,
    // These only reorder and respell code, in the ways that gzip packs best.
    compress: { passes: 3, inline: 1, hoist_funs: true, sequences: false, if_return: false },
    // A classic script is read in its page's encoding, which may not be UTF-8.
    format: { comments: false, ascii_only: name in classics },
  }
}

function buildFile(name, isDevelopment) {
  const sources = { ...entries, ...(isDevelopment && checkedEntries), ...classics }
  return build({
    configFile: false,
    logLevel: 'warn',
    plugins: [
      privateYjs,
      shareEntries(name, sources),
      replaceModules(isDevelopment ? {} : WITHOUT_ADVICE),
    ],
    build: {
      // Library mode would keep whitespace and annotations, and these files go straight to browsers.
      rolldownOptions: {
        input: sources[name],
        checks: { bundlerTimings: false },
        preserveEntrySignatures: 'strict',
        output: {
          entryFileNames: `${name}.js`,
          format: name in classics ? 'iife' : 'es',
          strict: true,
          // After Terser, Rolldown's own minifier finds a little more.
          minify: !isDevelopment && !(name in classics),
          postBanner: BANNERS[name],
        },
      },
      outDir: isDevelopment ? 'dist/dev' : 'dist',
      modulePreload: false,
      emptyOutDir: false,
      sourcemap: !isDevelopment,
      target: 'es2022',
      minify: !isDevelopment && 'terser',
      terserOptions: isDevelopment ? undefined : terserOptions(name),
    },
  })
}

/** For bundlers: a module for each source file, so that they can drop what an app does not import. */
function buildModules() {
  // npm would not pack a folder of that name.
  const entryFileNames = ({ name }) => `${name.replace(/^.*node_modules/, 'vendor')}.js`
  return build({
    configFile: false,
    logLevel: 'warn',
    plugins: [replaceModules(WITHOUT_ADVICE)],
    build: {
      rolldownOptions: {
        input: modular.map(name => entries[name]),
        external: ['react'],
        checks: { bundlerTimings: false },
        preserveEntrySignatures: 'strict',
        output: {
          preserveModules: true,
          preserveModulesRoot: 'lib',
          entryFileNames,
          postBanner: ({ fileName }) => MODULE_BANNERS[fileName] ?? '',
        },
      },
      outDir: 'dist/modules',
      modulePreload: false,
      target: 'es2022',
      minify: false,
    },
  })
}

function noticeFor(folder) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
  const licence = readdirSync(folder).find(file => /^licen[cs]e/i.test(file))
  return `${name} ${version}\n\n${readFileSync(`${folder}/${licence}`, 'utf8').trim()}\n`
}

rmSync('dist', { recursive: true, force: true })
for (const name of Object.keys({ ...entries, ...classics })) {
  await Promise.all([buildFile(name, false), buildFile(name, true)])
}
await buildModules()
const notices = [...bundledPackages].sort().map(noticeFor)
const heading =
  "µhtml's packages are in nanny.js, and the others in sync.js. So too for their classic scripts.\n"
for (const folder of ['dist', 'dist/dev']) {
  writeFileSync(`${folder}/${NOTICES}`, [heading, ...notices].join('\n---\n\n'))
}
run('tsc --project scripts/tsconfig.declarations.json')
