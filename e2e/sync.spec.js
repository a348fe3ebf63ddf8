import { readFileSync } from 'node:fs'
import { examples } from '../scripts/examples.js'
import { admitAll } from '../scripts/sync-server.js'
import { holds, isIn, lists, test } from './devices.js'
import { expect, onlyIn, ROOT, SITE } from './fixtures.js'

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

test('the board signs in and out, and says what is not sent yet or read only', async ({
  page,
  host,
  startServer,
  newLine,
  errors,
}) => {
  const line = await newLine(await startServer({ onAuthenticate: admitAll }))
  const press = name => page.getByRole('button', { name }).click()
  await openBoard(page, host, line.url)
  await expect(page.locator('.status')).toHaveText('Online')
  line.cut()
  await page.getByLabel('New card').pressSequentially('Lay the table\n')
  await expect(page.locator('.progress')).toHaveText('Not sent yet')
  line.cut(false)
  await expect(page.locator('.progress')).toHaveText('')
  for (const [user, cards, progress] of [
    ['Grace', 3, ''],
    ['a visitor', 4, 'Read only'],
  ]) {
    await press('Sign out')
    await press(`Sign in as ${user}`)
    await expect(page.locator('.status')).toHaveText('Online')
    await expect(page.locator('.card')).toHaveCount(cards)
    await expect(page.locator('.progress')).toHaveText(progress)
  }
  expect(errors.splice(0).filter(text => !text.startsWith('WebSocket connection'))).toEqual([])
})

async function openBoard(page, host, address, query = '') {
  const board = readFileSync(`${ROOT}/demos/board/index.html`, 'utf8').replace(
    'content=""',
    `content="${address}"`,
  )
  host.routes[`${SITE}demos/board/?`] = (_request, response) =>
    response.setHeader('Content-Type', 'text/html').end(board)
  await page.goto(`${SITE}demos/board/?${query}`)
}

for (const hasServer of [true, false]) {
  test(`the board's two devices merge after one was cut off, ${hasServer ? 'with' : 'without'} a server`, async ({
    page,
    host,
    startServer,
  }) => {
    onlyIn(['chromium'], 'No other driver can work in two frames, or drag and drop.')
    const address = hasServer ? (await startServer()).url : ''
    await openBoard(page, host, address, 'two')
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

test('a word from an input method survives what another person types', async ({
  newDevice,
  startServer,
}) => {
  onlyIn(['chromium'], 'No other driver can work an input method.')
  const { url } = await startServer()
  const [one, other] = [await newDevice({ server: url }), await newDevice({ server: url })]
  await other.locator('textarea').pressSequentially('a ')
  await expect(one.locator('textarea')).toHaveValue('a ')
  const session = await other.context().newCDPSession(other)
  const compose = text =>
    session.send('Input.imeSetComposition', { text, selectionStart: 1, selectionEnd: 1 })
  await compose('ち')
  await one.evaluate(() => void Update(({ note }) => ({ note: `Hot ${note}` })))
  await holds(one, 'shared.Unsent', false)
  await compose('ちゃ')
  await session.send('Input.insertText', { text: '茶' })
  for (const page of [one, other]) await expect(page.locator('textarea')).toHaveValue('Hot a 茶')
})

test.describe('the board', () => {
  const titlesIn = (page, column) =>
    page.locator(`[aria-label="${column}"] input`).evaluateAll(all => all.map(one => one.value))
  const centreOf = locator =>
    locator.evaluate(element => {
      const { x, y, width, height } = element.getBoundingClientRect()
      return { x: x + width / 2, y: y + height / 2 }
    })

  test.beforeEach(async ({ page }) => {
    await page.goto(`${SITE}demos/board/`)
    await expect(page.locator('.status')).toHaveText('On this device')
  })

  test('keeps the focus in a card that someone else moves', async ({ page, newTab }) => {
    onlyIn(['chromium'], 'The other drivers take the focus to the second tab.')
    const other = await newTab()
    await other.goto(page.url())
    await page.locator('#title-tea').press('End')
    await other.click('#move-tea')
    await expect.poll(() => titlesIn(page, 'To do')).toEqual([])
    await page.keyboard.type(' bags')
    await expect(other.locator('#title-tea')).toHaveValue('Buy tea bags')
  })

  test('moves a card by touch, but not after the drag is cancelled', async ({ page }) => {
    onlyIn(['chromium'], 'No other driver can touch.')
    const session = await page.context().newCDPSession(page)
    const touch = (type, ...touchPoints) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints })
    const done = page.getByRole('heading', { name: 'Done' })
    for (const [end, left] of [
      ['touchCancel', ['Buy tea']],
      ['touchEnd', []],
    ]) {
      await touch('touchStart', await centreOf(page.locator('.grip').first()))
      await touch('touchMove', await centreOf(done))
      await touch(end)
      await done.click()
      await done.dispatchEvent('drop')
      expect(await titlesIn(page, 'To do')).toEqual(left)
    }
  })

  test('refuses a card of spaces, and removes one card on a double click', async ({ page }) => {
    await page.getByLabel('New card').pressSequentially('  \nMilk\n')
    expect(await titlesIn(page, 'To do')).toEqual(['Buy tea', 'Milk'])
    await page.getByLabel('Remove Buy tea').dblclick()
    expect(await titlesIn(page, 'To do')).toEqual(['Milk'])
  })
})

test("the manual's service worker opens a page with no network", async ({ page, host }) => {
  onlyIn(['chromium'], 'No other driver can cut the network.')
  const { code } = examples.find(one => one.code.includes('caches.open'))
  const send = text => (_request, response) =>
    response.setHeader('Content-Type', 'text/javascript').end(text)
  Object.assign(host.routes, {
    '/sw.js': send(code),
    '/nanny.js': send('document.write("<h1>Here</h1>")'),
    '/sync.js': send(''),
  })
  host.html = '<link rel="icon" href="data:,"><script src="nanny.js"></script>'
  await page.goto('/')
  await page.evaluate(
    'navigator.serviceWorker.register("sw.js").then(() => navigator.serviceWorker.ready).then(String)',
  )
  await page.context().setOffline(true)
  await page.reload()
  await expect(page.locator('h1')).toHaveText('Here')
})
