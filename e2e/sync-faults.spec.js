// The ordinary troubles of a real device, its line and its server.

import { hears, holds, isIn, lists, test } from './devices.js'
import { expect, onlyIn } from './fixtures.js'

/** For a page's start: waits of ten seconds or more pass twenty times as fast. */
const HURRY = `const wait = setTimeout
  window.setTimeout = (work, time) => wait(work, time >= 10000 ? time / 20 : time)`

const TOOLS = `window.noise = size => Array.from({ length: size / 10 }, () => Math.random().toString(36).slice(2, 12)).join('')
  window.connections = []
  const { transaction } = IDBDatabase.prototype
  IDBDatabase.prototype.transaction = function (...inputs) {
    connections.push(this)
    return transaction.apply(this, inputs)
  }
  window.withLog = work => new Promise(resolve => {
    const request = work(connections.at(-1).transaction('updates', 'readwrite').objectStore('updates'))
    request.onsuccess = () => resolve(request.result)
  })
  window.logSize = async () => (await withLog(log => log.getAll())).reduce((sum, entry) => sum + entry.length, 0)`

const isSaved = page => holds(page, 'shared.Status !== "loading" && !shared.Unsaved')

async function change(page, code) {
  await page.evaluate(`shared.Ready.then(() => { ${code} })`)
  await isSaved(page)
}

test.describe('the device', () => {
  test('opens a closed connection again', async ({ newDevice }) => {
    const page = await newDevice({}, TOOLS)
    await change(page, 'add("a")')
    await change(page, 'connections.at(-1).close(), add("b")')
    await hears(page)
    await page.reload()
    await lists(page, 'a,b')
  })

  test("saves everything again when the site's data is cleared", async ({ newDevice }) => {
    onlyIn(['chromium'], "No other driver can clear a site's data.")
    const page = await newDevice({}, TOOLS)
    await change(page, 'add("a")')
    const session = await page.context().newCDPSession(page)
    await session.send('Storage.clearDataForOrigin', { origin: page.address, storageTypes: 'all' })
    await holds(page, 'new Set(connections).size > 1 && !shared.Unsaved')
    await page.reload()
    await lists(page, 'a')
  })

  test('saves a small row once one that does not fit has gone', async ({ newDevice }) => {
    const quota = `const { add: put } = IDBObjectStore.prototype
      IDBObjectStore.prototype.add = function (entry) {
        return entry.length > 1e6 ? this.transaction.abort() : put.call(this, entry)
      }`
    const page = await newDevice({}, `${TOOLS};${quota}`)
    await isIn(page, 'local')
    await page.evaluate('add(noise(2e6))')
    await hears(page, 'could not be saved')
    expect(await page.evaluate('shared.Unsaved')).toBe(true)
    await change(page, 'Update({ items: [] }), add("small")')
    await page.reload()
    await lists(page, 'small')
  })

  test('keeps no old values in its log', async ({ newDevice }) => {
    const page = await newDevice({ text: [] }, TOOLS)
    for (let count = 0; count < 5; count++) await change(page, 'Update({ note: noise(3e5) })')
    await holds(page, 'logSize().then(size => size < 4e5)')
    await change(page, 'Update({ note: "" })')
    await holds(page, 'logSize().then(size => size < 1e4)')
    await page.evaluate('shared.Undo()')
    await holds(page, 'Update.State.note.length > 2e5')
  })

  test('loses nothing that was saved before a damaged entry', async ({ newDevice }) => {
    const page = await newDevice({ text: [] }, TOOLS)
    await change(page, 'Update({ note: "first" })')
    await change(page, 'add("a")')
    await change(page, 'Update({ note: "second" })')
    await page.evaluate('withLog(log => log.put(Uint8Array.of(9, 9), 2))')
    await page.reload()
    await expect(page.locator('textarea')).toHaveValue('first')
    await hears(page, 'damaged')
  })

  test('goes on when IndexedDB does not answer, and saves once it does', async ({
    newDevice,
    startServer,
  }) => {
    const { url, stop } = await startServer()
    const hang = 'if (!sessionStorage.isMended) indexedDB.open = () => ({})'
    const page = await newDevice({ server: url }, hang)
    await isIn(page, 'online')
    await change(page, 'add("a"), delete indexedDB.open, sessionStorage.isMended = true')
    await stop()
    await page.reload()
    await lists(page, 'a')
  })
})

test.describe('the line', () => {
  test('brings data that takes longer than the usual wait, up and down', async ({
    newDevice,
    startServer,
    newLine,
  }) => {
    const line = await newLine(await startServer())
    line.bytesPerSecond = 100_000
    const one = await newDevice({ server: line.url, text: [] }, `${HURRY};${TOOLS}`)
    await change(one, 'Update({ note: noise(35e4) })')
    await holds(one, 'shared.Unsent', false)
    await holds(await newDevice({ server: line.url }, HURRY), 'Update.State.note.length > 3e5')
  })

  test('is given up when it is silent, before or after it opens', async ({
    newDevice,
    startServer,
    newLine,
  }) => {
    const line = await newLine(await startServer())
    line.isSilent = true
    const page = await newDevice({ server: line.url }, HURRY)
    await holds(page, 'shared.Connecting', false)
    line.isSilent = false
    await isIn(page, 'online')
    line.isSilent = true
    await page.evaluate('add("a")')
    await isIn(page, 'offline')
    line.isSilent = false
    await holds(page, 'shared.Unsent', false)
  })

  test('stays while nothing is asked of it, however late the timers are', async ({
    newDevice,
    startServer,
    newLine,
  }) => {
    const line = await newLine(await startServer())
    const page = await newDevice({ server: line.url }, HURRY)
    await isIn(page, 'online')
    await page.waitForTimeout(3500)
    expect([line.attempts, await page.evaluate('shared.Status')]).toEqual([1, 'online'])
  })

  test('says when the browser refuses the address', async ({ newDevice }) => {
    const refuse = 'WebSocket = function () { throw new DOMException("No", "SecurityError") }'
    await hears(await newDevice({ server: 'ws://127.0.0.1:1' }, refuse), 'does not allow')
  })

  test('carries no old values, and Unsent outlasts a reload until they have gone', async ({
    newDevice,
    startServer,
    newLine,
  }) => {
    const line = await newLine(await startServer())
    line.cut()
    const page = await newDevice({ server: line.url, text: [] }, TOOLS)
    await change(page, 'add("a")')
    await page.reload()
    await holds(page, '[shared.Status, shared.Unsent]', ['offline', true])
    await change(page, 'for (let count = 0; count < 150; count++) Update({ note: noise(5e4) })')
    line.cut(false)
    await holds(page, 'shared.Unsent', false)
    expect(line.sent).toBeLessThan(60_000)
    line.cut()
    await page.reload()
    await holds(page, '[shared.Status, shared.Unsent]', ['offline', false])
  })
})

test.describe('the server', () => {
  test('is tried again while its database or the token function fails', async ({
    newDevice,
    startServer,
  }) => {
    let failures = 2
    const onLoadDocument = () => (failures-- > 0 ? Promise.reject() : Promise.resolve())
    const failOnce = `Object.defineProperty(window, 'token', { set() {}, get() {
      if (window.wasAsked) return ''
      window.wasAsked = true
      throw new Error('No network')
    } })`
    const page = await newDevice({ server: (await startServer({ onLoadDocument })).url }, failOnce)
    await isIn(page, 'online')
    await hears(page, 'token function failed', 'could not open')
  })

  test('drops the edits of a user who may only read, until they may write again', async ({
    newDevice,
    startServer,
  }) => {
    const connections = []
    const { url } = await startServer({
      connected: async ({ connection }) => void connections.push(connection),
    })
    const page = await newDevice({ server: url })
    await isIn(page, 'online')
    connections[0].readOnly = true
    await page.evaluate('add("a")')
    await hears(page, 'may only read')
    expect(await page.evaluate('[shared.Unsent, shared.ReadOnly]')).toEqual([true, true])
    connections[0].readOnly = false
    await page.evaluate('add("b")')
    await holds(page, '[shared.Unsent, shared.ReadOnly]', [false, false])
    await lists(await newDevice({ server: url }), 'a,b')
  })

  test('turns a large message away, and the attempts slow down', async ({
    newDevice,
    startServer,
    newLine,
  }) => {
    const line = await newLine(await startServer({ websocketOptions: { maxPayload: 10_000 } }))
    const page = await newDevice({ server: line.url }, TOOLS)
    await isIn(page, 'online')
    await page.evaluate('add(noise(2e4))')
    await hears(page, 'too large')
    const { attempts } = line
    await page.waitForTimeout(3000)
    expect(line.attempts - attempts).toBeLessThan(3)
  })

  test('has sent its data by the time that the status is online', async ({
    newDevice,
    startServer,
  }) => {
    const { url } = await startServer()
    const one = await newDevice({ server: url })
    await change(one, 'add("a")')
    await holds(one, 'shared.Unsent', false)
    const slow = `Object.defineProperty(window, 'token', { set() {}, get() {
      add('b')
      Update.Hook({ rendered: ({ items }) => (window.first ??= shared.Status === 'online' ? items.length : undefined) })
      return new Promise(resolve => setTimeout(resolve, 200, ''))
    } })`
    await holds(await newDevice({ server: url }, slow), 'window.first', 2)
  })
})

test.describe('accounts', () => {
  const accounts = { tokens: { ada: 'of ada', grace: 'of grace' }, user: 'ada' }

  test('keep their own data and their own tokens, however fast they change', async ({
    newDevice,
    startServer,
  }) => {
    const opened = new Set()
    const onAuthenticate = async ({ documentName, token }) =>
      void opened.add(`${documentName.split('-').pop()} ${token}`)
    const options = { ...accounts, server: (await startServer({ onAuthenticate })).url }
    const page = await newDevice(options)
    await isIn(page, 'online')
    const seen = await page.evaluate(() =>
      ['grace', null, 'ada', 'grace', 'ada'].map((user, index) => {
        add(index)
        return [
          Update({ user, note: 'no edit' }).items.length,
          shared.Status,
          shared.CanUndo,
        ].join()
      }),
    )
    expect(seen.slice(0, 3)).toEqual(['0,loading,false', '0,closed,false', '0,loading,false'])
    await lists(page, '0,3')
    await expect(page.locator('textarea')).toHaveValue('')
    await page.evaluate('void Update({ user: "grace" })')
    await lists(await newDevice({ ...options, user: 'grace' }), '1,4')
    expect([...opened].sort()).toEqual(['ada of ada', 'grace of grace'])
  })

  const deleteByHand = 'Update.Destroy(), void indexedDB.deleteDatabase(connections[0].name)'
  for (const code of ['shared.Forget()', deleteByHand]) {
    test(`${code} leaves nothing on the device, in any tab`, async ({
      newDevice,
      newTab,
      startServer,
      newLine,
    }) => {
      const server = await startServer()
      const line = await newLine(server)
      const page = await newDevice({ ...accounts, server: line.url }, TOOLS)
      await change(page, 'add("sent")')
      await holds(page, 'shared.Unsent', false)
      const other = await newTab()
      await other.goto(page.address)
      await lists(other, 'sent')
      line.cut()
      await page.evaluate(`(add('unsent'), dispatchEvent(new Event('visibilitychange')), ${code})`)
      await holds(other, '[shared.Status, Update.State.items]', ['closed', []])
      await other.evaluate('add("late")')
      await holds(
        other,
        'indexedDB.databases().then(all => [all.length, localStorage.length])',
        [0, 0],
      )
      await lists(await newDevice({ ...accounts, server: server.url }), 'sent')
    })
  }
})

test("the page's own Yjs is not disturbed", async ({ newDevice }) => {
  const page = await newDevice({}, "window['__ $YJS$ __'] = true")
  await isIn(page, 'local')
})
