// The server in demos/sync-server/.

import { cpSync } from 'node:fs'
import { findFreePort } from 'selenium-webdriver/net/portprober.js'
import { hears, holds, isIn, lists, SERVER, test, tokenFor } from './devices.js'
import { expect } from './fixtures.js'

/** Adds an item, waits for the server to confirm it, and leaves. */
async function leaveItem(page, item) {
  await isIn(page, 'online')
  await page.evaluate(`add("${item}")`)
  await holds(page, 'shared.Unsent', false)
  await page.evaluate('Update.Destroy()')
}

test('as it ships, it starts with one command, keeps users apart and outlasts kill -9 @installs', async ({
  newDevice,
  startRealServer,
  folder,
}) => {
  test.setTimeout(600_000)
  cpSync(SERVER, folder, { recursive: true })
  const start = () => startRealServer({ command: ['npm', 'start'], TOKEN: 'secret' })
  const first = await start()
  const open = ({ url }, token) => newDevice({ name: 'list-ada', server: url, token })
  for (const token of [
    'wrong',
    tokenFor('grace', '--write', 'list-grace'),
    tokenFor('ada', '--write', '*', '--expires=-1m'),
  ]) {
    await isIn(await open(first, token), 'refused')
  }
  await leaveItem(await open(first, tokenFor('ada', '--write', 'list-ada')), 'a')
  await first.stop('SIGKILL')

  const second = await start()
  await lists(await open(second, 'secret'), 'a')
  const reader = await open(second, tokenFor('grace', '--read', 'list-*'))
  await lists(reader, 'a')
  expect(await reader.evaluate('shared.ReadOnly')).toBe(true)
  await reader.evaluate('add("b")')
  await hears(reader, 'may only read')
  await lists(await open(second, 'secret'), 'a')
})

test('two share the load through Redis, and save while it is down @installs', async ({
  newDevice,
  startRealServer,
  launch,
  folder,
}) => {
  const port = await findFreePort()
  const startRedis = () =>
    launch(
      'redis-server',
      ['--bind', '127.0.0.1', '--port', port],
      { cwd: folder },
      'Ready to accept',
    )
  const stopRedis = await startRedis()
  const start = () => startRealServer({ TOKEN: 'secret', REDIS: `redis://127.0.0.1:${port}` })
  const servers = [await start(), await start()]
  const open = ({ url }) => newDevice({ server: url, token: 'secret' })
  const [one, other] = [await open(servers[0]), await open(servers[1])]
  await one.evaluate('add("a")')
  await other.evaluate('add("b")')
  for (const page of [one, other]) await lists(page, 'a,b')

  await stopRedis()
  await leaveItem(one, 'c')
  await servers[0].stop('SIGKILL')
  await other.evaluate('add("d")')
  await startRedis()
  await lists(other, 'a,b,c,d')
  await lists(await open(await start()), 'a,b,c,d')
})
