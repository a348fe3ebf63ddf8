// Puts a page into the shell. A path is from the demo's own folder, wherever that is.

import { renderPage } from '../../../dist/server.js'
import { createApp } from '../app.js'

export async function render(shell, path) {
  const { html, title, status, redirect, error } = await renderPage(createApp, path)
  const top = `./${'../'.repeat(path.split('?')[0].split('/').length - 2)}`
  const page = shell
    .replace(/<title>.*<\/title>/, () => `<title>${title}</title>`)
    .replace('<base href="./">', `<base href="${top}">`)
    .replace('<div id="app">', start => start + html)
  return { page, status, error, redirect }
}
