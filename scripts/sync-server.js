// A Hocuspocus server for `npm start` and the tests. It keeps each name's data in a file, so it needs
// no compiler. demos/sync-server/ has the one for production.

import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Database } from '@hocuspocus/extension-database'
import { Server } from '@hocuspocus/server'

export async function startSyncServer({ folder, port = 0, extensions = [], ...hooks }) {
  const fileFor = name => join(folder, `${encodeURIComponent(name)}.yjs`)
  const files = new Database({
    fetch: async ({ documentName: name }) =>
      existsSync(fileFor(name)) ? readFileSync(fileFor(name)) : null,
    async store({ documentName: name, state }) {
      mkdirSync(folder, { recursive: true })
      // A write that is cut short must not spoil the last good copy.
      writeFileSync(`${fileFor(name)}.new`, state)
      renameSync(`${fileFor(name)}.new`, fileFor(name))
    },
  })
  const server = new Server({
    address: '127.0.0.1',
    port,
    quiet: true,
    stopOnSignals: false,
    debounce: 200,
    extensions: [...extensions, files],
    ...hooks,
  })
  await server.listen()
  return server
}

/** It takes any token. That of the board's visitor may only read. */
export async function admitAll({ token, connectionConfig }) {
  connectionConfig.readOnly = token === 'visitor'
}

/** Offers that server at /sync, and tells the board's page so. */
export const syncServer = {
  name: 'sync-server',
  apply: 'serve',
  transformIndexHtml: page => page.replace('name="sync" content=""', 'name="sync" content="/sync"'),
  async configureServer({ httpServer, config }) {
    if (!httpServer || config.mode === 'test') return
    const server = await startSyncServer({
      folder: join(config.root, '.sync-data'),
      onAuthenticate: admitAll,
    })
    httpServer.on('upgrade', (request, ...rest) => {
      if (request.url.startsWith('/sync')) server.httpServer.emit('upgrade', request, ...rest)
    })
    httpServer.on('close', () => server.destroy())
  },
}
