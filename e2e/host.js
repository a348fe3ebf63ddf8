// The web server that a test's pages come from.

import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import sirv from 'sirv'

/**
 * Serves folders by prefix, and answers any other path with `host.html`, as a history-mode host does.
 * `host.routes` holds handlers by prefix, and `host.scripts` run first in every page.
 */
export async function serve(folders) {
  const host = { html: '', routes: {}, scripts: [], errors: [], warnings: [] }
  host.routes['/report/error'] = async (request, response) => {
    host.errors.push(await text(request))
    response.end()
  }

  function sendPage(response, markup) {
    const scripts = host.scripts.map(script => `<script>(${script})()</script>`).join('')
    response.setHeader('Content-Type', 'text/html; charset=utf-8')
    response.end(markup.replace(/^(<!doctype html>)?/i, doctype => doctype + scripts))
  }

  const server = createServer((request, response) => {
    // A sandboxed frame has no origin, so it needs this to import a module.
    response.setHeader('Access-Control-Allow-Origin', '*')
    const prefixIn = table => Object.keys(table).find(start => request.url.startsWith(start))
    if (prefixIn(host.routes)) return host.routes[prefixIn(host.routes)](request, response)
    const prefix = prefixIn(folders)
    if (!prefix) return sendPage(response, host.html)

    request.url = request.url.slice(prefix.length - 1)
    const index = join(folders[prefix], request.url.split('?')[0], 'index.html')
    if (existsSync(index)) return sendPage(response, readFileSync(index, 'utf8'))
    sirv(folders[prefix], { dev: true })(request, response)
  })
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve))

  return Object.assign(host, {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections()
      server.close()
    },
  })
}
