import { Redis } from '@hocuspocus/extension-redis'
import { Server } from '@hocuspocus/server'
import { accessFor } from './access.mjs'
import { openStorage } from './storage.mjs'

const { SECRET, TOKEN, REDIS, PORT = 1234, DATABASE = 'data.sqlite' } = process.env
if (!SECRET && !TOKEN) {
  throw new Error(
    'Set SECRET to the key that signs your tokens, or TOKEN to one that opens every name.',
  )
}

const storage = openStorage(DATABASE)
const redis = REDIS && connectRedis(new URL(REDIS))

const server = new Server({
  address: '127.0.0.1',
  port: Number(PORT),
  // An upload counts as silence until all of it has arrived, which takes minutes on a slow line.
  timeout: 600_000,
  extensions: redis ? [redis, storage] : [storage],

  async onAuthenticate({ token, documentName, connectionConfig }) {
    const access = await accessFor(token, documentName, { SECRET, TOKEN })
    connectionConfig.readOnly = !access.mayWrite
    return access
  },

  // An app sends something every few seconds, so this also ends a connection that only listens.
  async beforeHandleMessage({ context }) {
    if (Date.now() > context.expires) throw new Error('The token has expired.')
  },
})

function connectRedis({ protocol, hostname, port, username, password }) {
  const options = {
    username: decodeURIComponent(username),
    password: decodeURIComponent(password),
    tls: protocol === 'rediss:' ? {} : undefined,
  }
  const extension = new Redis({ host: hostname, port: Number(port || 6379), options })
  for (const client of [extension.pub, extension.sub]) {
    client.on('error', error => console.error(`Redis: ${error.message}`))
  }
  // Nobody passed on what the other servers took in while Redis was away, but they did save it.
  extension.sub.on('ready', () => {
    for (const document of server.hocuspocus.documents.values()) storage.load(document)
  })
  return extension
}

await server.listen()
console.log('Ready.')
