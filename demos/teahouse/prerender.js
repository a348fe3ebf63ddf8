// Writes a file for each page, into a copy of this folder. Run it in Node: node prerender.js <copy>

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { renderToString } from '../../dist/server.js'
import { Store } from '../../dist/store.js'
import { first, View } from './app.js'
import { pages } from './pages.js'
import { listTeas } from './teas.js'

const shell = readFileSync(join(process.argv[2], 'index.html'), 'utf8')
const paths = ['/', '/about/', '/menu/', ...(await listTeas()).map(tea => `/teas/${tea.id}/`)]

async function renderPage(path) {
  pages.Go(path)
  const Update = Store({ ...first, Plugins: [pages] })
  try {
    const deadline = Date.now() + 10_000
    while (pages.Route.loading) {
      if (Date.now() > deadline) throw new Error('It took too long to load.')
      await pause(10)
    }
    if (pages.Route.error) throw pages.Route.error
    const content = renderToString(View(Update.State, Update))
    return shell
      .replace(/<title>.*<\/title>/, () => `<title>${renderToString(pages.Route.title)}</title>`)
      .replace('<base href="./">', `<base href="./${'../'.repeat(path.split('/').length - 2)}">`)
      .replace('<div id="app">', start => start + content)
  } catch (cause) {
    throw new Error(`${path} could not be rendered.`, { cause })
  } finally {
    Update.Destroy()
  }
}

for (const path of paths) {
  const folder = join(process.argv[2], path)
  const page = await renderPage(path)
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'index.html'), page)
}
