import { SQLite } from '@hocuspocus/extension-sqlite'
import { Server } from '@hocuspocus/server'

const { TOKEN, PORT = 1234, DATABASE = 'data.sqlite' } = process.env
if (!TOKEN) throw new Error('Set TOKEN to the secret that your app sends.')

new Server({
  address: '127.0.0.1',
  port: Number(PORT),
  extensions: [new SQLite({ database: DATABASE })],
  async onAuthenticate({ token }) {
    if (token !== TOKEN) throw new Error('Refused')
  },
}).listen()
