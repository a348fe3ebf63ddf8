// Each device is an origin of its own, so it has its own IndexedDB and its own channel.

import { execSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Redis } from '@hocuspocus/extension-redis'
import { findFreePort } from 'selenium-webdriver/net/portprober.js'
import { startSyncServer } from '../scripts/sync-server.js'
import { test as base, expect, onlyIn, ROOT, SITE, serve } from './fixtures.js'

function notes({ Nanny, html, sync }, options) {
  window.faults = []
  window.token = options.token
  window.shared = sync({
    keys: ['items', 'note'],
    text: ['note'],
    ...options,
    token: () => window.token,
  })
  window.add = item => void Update(state => ({ items: [...state.items, item] }))
  const View = ({ items, note }) => html`<h1>${shared.Status}</h1><p>${items.toSorted().join()}</p>
    <textarea value=${note} oninput=${event => Update({ note: event.target.value })}></textarea>`
  return Nanny({
    items: [],
    note: '',
    View,
    Plugins: [shared],
    OnError: error => faults.push(error.message),
  })
}

const test = base.extend({
  /** Collects what must be undone when the test ends. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  afterwards: async ({}, use) => {
    const stops = []
    await use(stop => stops.push(stop))
    for (const stop of stops.reverse()) await stop()
  },

  folder: async ({ afterwards }, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'nanny-sync-'))
    afterwards(() => rmSync(folder, { recursive: true, force: true }))
    await use(folder)
  },

  startServer: ({ folder, afterwards }, use) =>
    use(async options => {
      const server = await startSyncServer({ folder, ...options })
      const { port } = server.address
      afterwards(() => server.destroy())
      return { port, url: `ws://127.0.0.1:${port}`, stop: () => server.destroy() }
    }),

  newDevice: async ({ newTab, afterwards, errors }, use) => {
    // A later test may get the same port, and so the same database.
    const name = `test-${Math.random()}`
    await use(async (options, before = '') => {
      const site = await serve({
        '/dist/': join(ROOT, process.env.SUITE === 'development' ? 'dist/dev' : 'dist'),
      })
      afterwards(site.close)
      site.html = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body><script>${before}</script>
        <script src="/dist/nanny.global.js"></script><script src="/dist/sync.global.js"></script>
        <script>window.Update = (${notes})({ ...Nanny, Nanny }, ${JSON.stringify({ name, ...options })})</script>`
      const page = await newTab()
      await page.goto(site.origin)
      return Object.assign(page, { address: site.origin })
    })
    // Chromium logs each connection that fails.
    expect(errors.splice(0).filter(text => !text.startsWith('WebSocket connection'))).toEqual([])
  },
})

const isIn = (page, status) => expect(page.locator('h1')).toHaveText(status)
const lists = (page, items) => expect(page.locator('p')).toHaveText(items)

test('a reload straight after a large update loses nothing, and tabs merge', async ({
  newDevice,
  newTab,
}) => {
  const page = await newDevice()
  await isIn(page, 'local')
  await page.evaluate(() => {
    setTimeout(() => {
      for (const item of 'abc') add(item)
      Update({ note: 'y'.repeat(900_000) })
      window.isOld = true
      location.reload()
    })
  })
  await expect(() =>
    page
      .evaluate('!window.isOld && shared.Status === "local" && Update.State.note[0]')
      .then(found => expect(found).toBe('y')),
  ).toPass()
  await lists(page, 'a,b,c')
  const other = await newTab()
  await other.goto(page.address)
  await other.evaluate('add("d")')
  await lists(page, 'a,b,c,d')
})

test('devices merge what they did while the server was away, and it keeps its data', async ({
  newDevice,
  startServer,
}) => {
  const first = await startServer()
  const [one, other] = [
    await newDevice({ server: first.url }),
    await newDevice({ server: first.url }),
  ]
  await isIn(one, 'online')
  await one.evaluate('add("a")')
  await lists(other, 'a')
  await first.stop()
  await isIn(one, 'offline')
  await one.evaluate('add("b")')
  await other.evaluate('add("c")')
  await one.reload()
  await lists(one, 'a,b')
  const second = await startServer({ port: first.port })
  for (const page of [one, other]) await lists(page, 'a,b,c')
  await second.stop()
  await lists(await newDevice({ server: (await startServer()).url }), 'a,b,c')
})

test('a refused token keeps the edits on the device until it is taken', async ({
  newDevice,
  startServer,
}) => {
  const { url } = await startServer({
    onAuthenticate: ({ token }) => (token === 'good' ? Promise.resolve() : Promise.reject()),
  })
  const one = await newDevice({ server: url, token: 'bad' })
  await isIn(one, 'refused')
  await one.evaluate('add("a"), window.token = "good"')
  await lists(await newDevice({ server: url, token: 'good' }), 'a')
  expect(await one.evaluate('faults')).toEqual([expect.stringContaining('refused')])
})

test("another person's typing leaves the caret where it was", async ({
  newDevice,
  startServer,
}) => {
  const { url } = await startServer()
  const [one, other] = [await newDevice({ server: url }), await newDevice({ server: url })]
  await other.locator('textarea').pressSequentially('ta')
  await other.keyboard.press('ArrowLeft')
  await expect(one.locator('textarea')).toHaveValue('ta')
  await one.evaluate('void Update({ note: "Hot ta!" })')
  await expect(other.locator('textarea')).toHaveValue('Hot ta!')
  await other.keyboard.type('e')
  await expect(one.locator('textarea')).toHaveValue('Hot tea!')
})

test('with IndexedDB blocked, a device still syncs', async ({ newDevice, startServer }) => {
  const { url } = await startServer()
  const block = 'indexedDB.open = () => { throw new DOMException("No", "SecurityError") }'
  const one = await newDevice({ server: url }, block)
  await one.evaluate('add("a")')
  await lists(await newDevice({ server: url }), 'a')
  expect(await one.evaluate('faults')).toEqual([expect.stringContaining('blocked')])
})

test('with IndexedDB full, the changes go with the next write that works', async ({
  newDevice,
}) => {
  onlyIn(['chromium'], 'No other driver can set a quota.')
  const page = await newDevice()
  const session = await page.context().newCDPSession(page)
  // A quota counts only for an origin that has not used its database yet.
  const origin = page.address.replace('127.0.0.1', 'localhost')
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 200_000 })
  await page.goto(origin)
  await isIn(page, 'local')
  await page.evaluate('void Update({ note: Array.from({ length: 50_000 }, Math.random).join() })')
  await expect
    .poll(() => page.evaluate('faults'))
    .toEqual([expect.stringContaining('could not be saved')])
  await session.send('Storage.overrideQuotaForOrigin', { origin })
  await page.evaluate('add("a"), Update.Destroy()')
  await page.waitForTimeout(1000)
  expect(await page.evaluate('localStorage.length')).toBe(0)
  await page.reload()
  await lists(page, 'a')
  expect(await page.evaluate('Update.State.note.length')).toBeGreaterThan(900_000)
})

for (const hasServer of [true, false]) {
  test(`the board's two devices merge after one was cut off, ${hasServer ? 'with' : 'without'} a server`, async ({
    page,
    host,
    startServer,
  }) => {
    onlyIn(['chromium'], 'No other driver can work in two frames, or drag and drop.')
    const address = hasServer ? (await startServer()).url : ''
    const board = readFileSync(`${ROOT}/demos/board/index.html`, 'utf8').replace(
      'content=""',
      `content="${address}"`,
    )
    host.routes[`${SITE}demos/board/?`] = (_request, response) =>
      response.setHeader('Content-Type', 'text/html').end(board)
    await page.goto(`${SITE}demos/board/?two`)
    const [laptop, phone] = ['Laptop', 'Phone'].map(name => page.frameLocator(`[name=${name}]`))
    await expect(laptop.locator('.peers')).toHaveText('Also here: Phone')
    await page.getByLabel('Phone is connected').uncheck()
    await phone.locator('.card input').first().fill('Buy green tea')
    await laptop
      .locator('.grip')
      .first()
      .dragTo(laptop.getByRole('heading', { name: 'Doing' }))
    await expect(laptop.getByLabel('Doing').locator('input').last()).toHaveValue('Buy tea')
    await page.getByLabel('Phone is connected').check()
    for (const device of [laptop, phone])
      await expect(device.getByLabel('Doing').locator('input').last()).toHaveValue('Buy green tea')
    await laptop.getByRole('button', { name: 'Undo' }).click()
    await expect(phone.getByLabel('To do').locator('input')).toHaveValue('Buy green tea')
  })
}

test.describe('servers for production @installs', () => {
  /** Starts a program, and gives the function that ends it. */
  async function launch(afterwards, command, inputs, options, readyText) {
    const program = spawn(command, inputs, options)
    const exit = once(program, 'exit')
    const stop = () => program.kill('SIGINT') && exit
    afterwards(stop)
    let output = ''
    program.stdout.on('data', text => (output += text))
    await expect.poll(() => output).toContain(readyText)
    return stop
  }

  test('two share the load through Redis', async ({
    newDevice,
    startServer,
    afterwards,
    folder,
  }) => {
    const port = await findFreePort()
    await launch(
      afterwards,
      'redis-server',
      ['--bind', '127.0.0.1', '--port', port],
      { cwd: folder },
      'Ready to accept',
    )
    const open = async () =>
      newDevice({
        server: (await startServer({ extensions: [new Redis({ host: '127.0.0.1', port })] })).url,
      })
    const [one, other] = [await open(), await open()]
    await one.evaluate('add("a")')
    await other.evaluate('add("b")')
    for (const page of [one, other]) await lists(page, 'a,b')
  })

  test('the one in demos/ checks the token, and keeps its data in SQLite', async ({
    newDevice,
    afterwards,
    folder,
  }) => {
    test.setTimeout(900_000)
    cpSync(`${ROOT}/demos/sync-server`, folder, { recursive: true })
    execSync('npm install --prefer-offline --no-audit', { cwd: folder, stdio: 'pipe' })
    async function start() {
      const env = { ...process.env, TOKEN: 'secret', PORT: await findFreePort() }
      const stop = await launch(afterwards, 'node', ['server.mjs'], { cwd: folder, env }, 'Ready')
      return { stop, server: `ws://127.0.0.1:${env.PORT}` }
    }
    const { server, stop } = await start()
    await isIn(await newDevice({ server, token: 'wrong' }), 'refused')
    await (await newDevice({ server, token: 'secret' })).evaluate('add("a")')
    await lists(await newDevice({ server, token: 'secret' }), 'a')
    await stop()
    await lists(await newDevice({ server: (await start()).server, token: 'secret' }), 'a')
  })
})
