// Runs a block of code from the docs as a page, on the development build.

import { transform } from 'sucrase'
import { bundlePackage } from '../scripts/bundle.js'
import { entries } from '../scripts/entries.js'

const imports = {
  ...Object.fromEntries(
    Object.keys(entries).map(name => [
      name === 'nanny' ? 'nanny-ts' : `nanny-ts/${name}`,
      `/dist/dev/${name}.js`,
    ]),
  ),
  'chart.js/auto': '/node_modules/chart.js/auto/auto.js',
  '@kurkle/color': '/node_modules/@kurkle/color/dist/color.esm.js',
  '@tanstack/virtual-core': '/bundled/@tanstack/virtual-core',
  sortablejs: '/node_modules/sortablejs/modular/sortable.esm.js',
}

function pageOf({ language, code }) {
  const icon = '<link rel="icon" href="data:,">'
  if (language === 'html') return code.replace("'./nanny.js'", "'/dist/dev/nanny.js'") + icon
  const script = transform(code, { transforms: ['typescript'], disableESTransforms: true }).code
  return `<!doctype html><meta charset="utf-8">${icon}<script type="importmap">${JSON.stringify({ imports })}</script>
    <script type="module">${script}; window.hasRun = true</script>`
}

function keepRequestsHere() {
  const { fetch } = window
  window.fetch = (url, options) => fetch(String(url).replace('https://', '/outside/'), options)
}

export async function openExample(example, page, host) {
  host.scripts.push(keepRequestsHere)
  host.routes['/outside/'] = (_request, response) => response.end('a damaged answer')
  host.routes['/bundled/'] = async ({ url }, response) =>
    response
      .setHeader('Content-Type', 'text/javascript')
      .end(await bundlePackage(url.replace('/bundled/', '')))
  host.html = pageOf(example)
  await page.goto('/')
}
