// What stands around each page of the manual.

import { escapeHtml } from './markdown.js'

const labelOf = page => escapeHtml(page.label ?? page.title)

function listOfPages(groups, current) {
  const link = page =>
    `<li><a href="${page.name}"${page === current ? ' aria-current="page"' : ''}>${labelOf(page)}</a></li>`
  return groups
    .map(
      ({ title, pages }) =>
        `${title ? `<h2>${escapeHtml(title)}</h2>` : ''}<ul>${pages.map(link).join('')}</ul>`,
    )
    .join('')
}

function contentsOf({ sections }) {
  const links = sections
    .filter(({ level }) => level === 'h2')
    .map(({ id, heading }) => `<li><a href="#${id.split('#')[1]}">${escapeHtml(heading)}</a></li>`)
  return `<nav class="contents" aria-label="On this page"><b>On this page</b><ul>${links.join('')}</ul></nav>\n`
}

function neighboursOf(page, pages) {
  const link = (step, rel, word) => {
    const other = pages[pages.indexOf(page) + step]
    return other
      ? `<a rel="${rel}" href="${other.name}"><small>${word}</small> ${labelOf(other)}</a>`
      : ''
  }
  return link(-1, 'prev', 'Previous') + link(1, 'next', 'Next')
}

export function layout(page, groups) {
  const pages = groups.flatMap(group => group.pages)
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${escapeHtml(page.title)} · nanny-ts manual</title>
<link rel="icon" href="../demos/icon.svg">
<link rel="stylesheet" href="../demos/style.css">
<link rel="stylesheet" href="style.css">
<script type="module" src="search.js"></script>
<script type="module" src="copy.js"></script>
<header class="row">
  <a class="brand" href="../">nanny-ts</a>
  <a href="#list-of-pages">Pages</a>
  <a href="../#demos">Demos</a>
  <a href="../demos/playground/">Playground</a>
  <div id="site-search" role="search"></div>
</header>
<main>
${page.body.replace(/(?=<h2)/, () => contentsOf(page))}
<nav class="neighbours" aria-label="Previous and next pages">${neighboursOf(page, pages)}</nav>
</main>
<nav id="list-of-pages" aria-label="Pages of the manual">${listOfPages(groups, page)}</nav>
</html>
`
}
