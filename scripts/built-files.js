// Under `npm start`, a download of a built file is that file. Vite would add its source map to it.

import { existsSync, readFileSync } from 'node:fs'

function serve({ url }, response, next) {
  const isBuilt = /^\/dist\/(dev\/)?\w+(\.global)?\.js$/.test(url) && existsSync(`.${url}`)
  if (isBuilt) response.setHeader('Content-Type', 'text/javascript').end(readFileSync(`.${url}`))
  else next()
}

export const builtFiles = {
  name: 'built-files',
  configureServer: server => void server.middlewares.use(serve),
}
