// Renders the Teahouse demo's pages for each request, under `npm start`.

import { readFileSync } from 'node:fs'

const FOLDER = '/demos/teahouse'

async function answer(server, path, response) {
  const { render } = await server.ssrLoadModule(`${FOLDER}/server/render.js`)
  const file = `${FOLDER}/index.html`
  const shell = await server.transformIndexHtml(file, readFileSync(`.${file}`, 'utf8'))
  const { page, status, redirect } = await render(shell, path)
  if (redirect) response.setHeader('Location', FOLDER + redirect)
  response.writeHead(status, { 'Content-Type': 'text/html' }).end(page)
}

export const teahouse = {
  name: 'teahouse',
  configureServer(server) {
    server.middlewares.use((request, response, next) => {
      // The gallery imports the shell itself, as text.
      const isFile = /^[^?]*\.js\b|[?&]raw\b/.test(request.url)
      const isPage = request.url.startsWith(`${FOLDER}/`) && !isFile
      if (isPage) answer(server, request.url.slice(FOLDER.length), response).catch(next)
      else next()
    })
  },
}
