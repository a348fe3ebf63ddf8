// The manual on the site: every file under docs/, for `npm start` and for `npm run build:site`.

import { documents, readDocument } from '../examples.js'
import { escapeHtml, renderDocument } from './markdown.js'

/** In the order of the README's table. A page that it does not list comes last. */
function orderedDocuments() {
  const listed = readDocument('README.md').match(/(?<=^\| \[.*\]\()docs\/.*?\.md/gm)
  return [...new Set(['README.md', ...listed, ...documents])]
}

function layout(page, pages) {
  const link = ({ name, title }) =>
    `<li><a href="${name}"${name === page.name ? ' aria-current="page"' : ''}>${escapeHtml(title)}</a></li>`
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${escapeHtml(page.title)} · nanny-ts manual</title>
<link rel="icon" href="../demos/icon.svg">
<link rel="stylesheet" href="../demos/style.css">
<link rel="stylesheet" href="style.css">
<script type="module" src="search.js"></script>
<header class="row">
  <a class="brand" href="../">nanny-ts</a>
  <a href="#list-of-pages">Pages</a>
  <a href="../demos/playground/">Playground</a>
  <div id="site-search" role="search"></div>
</header>
<main>
${page.body}</main>
<nav id="list-of-pages" aria-label="Pages of the manual"><ul>${pages.map(link).join('')}</ul></nav>
</html>
`
}

/** The text of each file, by its name. */
export function manualFiles() {
  const pages = orderedDocuments().map(renderDocument)
  const library = 'node_modules/minisearch'
  const miniSearch = readDocument(`${library}/dist/es/index.js`).replace(
    /\/\/# sourceMappingURL.*/,
    '',
  )
  return new Map([
    ...pages.map(page => [page.name, layout(page, pages)]),
    ['sections.json', JSON.stringify(pages.flatMap(page => page.sections))],
    ['search.js', readDocument('demos/manual/search.js')],
    ['style.css', readDocument('demos/manual/style.css')],
    ['minisearch.js', `/*! MiniSearch\n${readDocument(`${library}/LICENSE.txt`)}*/\n${miniSearch}`],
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
