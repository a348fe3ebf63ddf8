// Writes a file for each page, into a copy of the demo's folder: node server/prerender.js <copy>

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { listTeas } from '../teas.js'
import { render } from './render.js'

const shell = readFileSync(join(process.argv[2], 'index.html'), 'utf8')
const paths = ['/', '/about/', '/menu/', ...(await listTeas()).map(tea => `/teas/${tea.id}/`)]

/** A static host cannot answer 302. The app redirects by itself, and this is for when scripts are off. */
const forwardTo = path =>
  `<noscript><meta http-equiv="refresh" content="0; url=.${path}"></noscript>`

for (const path of paths) {
  const { page, error, redirect } = await render(shell, path)
  if (error) throw new Error(`${path} could not be rendered.`, { cause: error })
  const folder = join(process.argv[2], path)
  mkdirSync(folder, { recursive: true })
  writeFileSync(
    join(folder, 'index.html'),
    redirect ? page.replace('<link', `${forwardTo(redirect)}\n<link`) : page,
  )
}
