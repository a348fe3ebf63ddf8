// The manual on the site: every file under docs/, for `npm start` and for `npm run build:site`.

import { buildSync } from 'esbuild'
import { readDocument } from '../examples.js'
import { layout } from './layout.js'
import { renderDocument } from './markdown.js'

const OWN_FILES = ['copy.js', 'search.js', 'style.css']

/** The README's tables say which group each page is in, and in what order. */
function groupsOf(readme) {
  return readme
    .split(/^### /m)
    .slice(1)
    .map(part => ({
      title: part.split('\n')[0],
      pages: part.match(/(?<=^\| \[.*\]\()docs\/.*?\.md/gm).map(renderDocument),
    }))
}

/** One file, so that a failed load can be tried again under another address. */
function bundleFinder() {
  const licences = ['minisearch/LICENSE.txt', 'stemmer/license'].map(
    file => `/*! ${file}\n${readDocument(`node_modules/${file}`)}*/`,
  )
  const options = { bundle: true, minify: true, format: 'esm', write: false }
  const [{ text }] = buildSync({ entryPoints: ['demos/manual/find.js'], ...options }).outputFiles
  return [...licences, text].join('\n')
}

/** The text of each file, by its name. */
export function manualFiles() {
  const groups = [
    { pages: [{ ...renderDocument('README.md'), label: 'Overview' }] },
    ...groupsOf(readDocument('README.md')),
  ]
  const pages = groups.flatMap(group => group.pages)
  return new Map([
    ...pages.map(page => [page.name, layout(page, groups)]),
    ['sections.json', JSON.stringify(pages.flatMap(page => page.sections))],
    ...OWN_FILES.map(name => [name, readDocument(`demos/manual/${name}`)]),
    ['find.js', bundleFinder()],
  ])
}

const TYPES = {
  html: 'text/html',
  css: 'text/css',
  js: 'text/javascript',
  json: 'application/json',
}

/** Renders on each request, so that an edit shows on a reload. */
function serve(request, response, next) {
  const [, name] = /^\/docs\/([^?]*)/.exec(request.url) ?? []
  const file = name || 'index.html'
  const text = name !== undefined && manualFiles().get(file)
  if (!text) return next()
  response.setHeader('Content-Type', `${TYPES[file.split('.').pop()]}; charset=utf-8`).end(text)
}

export const manual = {
  name: 'manual',
  configureServer: server => void server.middlewares.use(serve),
  generateBundle() {
    for (const [name, source] of manualFiles()) {
      this.emitFile({ type: 'asset', fileName: `docs/${name}`, source })
    }
  },
}
