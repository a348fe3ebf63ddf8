// Renders the Teahouse demo's pages for each request, under `npm start`.

import { readFileSync } from 'node:fs'

const FOLDER = '/demos/teahouse'

async function answer(server, path, response) {
  const { render } = await server.ssrLoadModule(`${FOLDER}/server/render.js`)
  const file = `${FOLDER}/index.html`
  const shell = await server.transformIndexHtml(file, readFileSync(`.${file}`, 'utf8'))
  const { page, status, location } = await render(shell, path)
  response.writeHead(status, location ? { location } : { 'Content-Type': 'text/html' }).end(page)
}

export const teahouse = {
  name: 'teahouse',
  configureServer(server) {
    server.middlewares.use((request, response, next) => {
      const isPage = request.url.startsWith(`${FOLDER}/`) && !/^[^?]*\.js\b/.test(request.url)
      if (isPage) answer(server, request.url.slice(FOLDER.length), response).catch(next)
      else next()
    })
  },
}
