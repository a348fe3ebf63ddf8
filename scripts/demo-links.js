// Gives each demo a link home and a link to its source. They are added as it is served or built, so
// that the demo's own file stays a page that anyone can copy.

/** Runs in the page. The links go after <body>, since most demos draw in all of that. */
function addLinks(name) {
  if (window !== top) return
  const bar = document.createElement('aside')
  bar.ariaLabel = 'About this demo'
  bar.style =
    'display: flex; justify-content: center; gap: 1.5rem; padding: 0.5rem; font: 0.875rem/2 system-ui'
  for (const [textContent, path] of [
    ['nanny-ts home', '../../'],
    ['Source of this demo', `../playground/?example=${name}`],
  ]) {
    const { href } = new URL(path, document.baseURI)
    const link = Object.assign(document.createElement('a'), { textContent, href, rel: 'external' })
    bar.append(link)
  }
  document.documentElement.append(bar)
}

export function withLinks(page, path) {
  const name = /demos\/([\w-]+)/.exec(path)?.[1]
  if (!name || name === 'playground') return page
  return `${page}\n<!-- The site adds this. -->\n<script type="module">(${addLinks})('${name}')</script>\n`
}

export const demoLinks = {
  name: 'demo-links',
  transformIndexHtml: { order: 'post', handler: (page, { path }) => withLinks(page, path) },
}
