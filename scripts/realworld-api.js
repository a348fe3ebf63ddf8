// Serves the RealWorld demo's API over HTTP, for `npm start` and for the tests.

import { text } from 'node:stream/consumers'
import { answer } from '../demos/realworld/server.ts'
import { createDatabase } from '../demos/realworld/server-data.ts'

/** Tells the demo's page where its API is. */
export const withApiAddress = page =>
  page.replace('name="api" content=""', 'name="api" content="/api"')

/** A request handler with a database of its own. */
export function createApi() {
  const data = createDatabase()
  return async (request, response) => {
    const [status, body] = answer(data, {
      method: request.method,
      url: request.url.replace(/^\/api/, ''),
      authorization: request.headers.authorization,
      body: await text(request).catch(() => ''),
    })
    response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body))
  }
}

export const realWorldApi = {
  name: 'realworld-api',
  apply: 'serve',
  configureServer: server => void server.middlewares.use('/api', createApi()),
  transformIndexHtml: withApiAddress,
}
