import { expect, notInMini, onlyIn, pageFor, test } from './fixtures.js'

function listApp({ Nanny, html }, settings) {
  window.faults = []
  const View = ({ items }) => html`<p>${items.map(item => String(item).slice(0, 9)).join()}</p>`
  const OnError = error => faults.push(error.message)
  // Mini has no OnError.
  if (!Nanny.Plugins) console.error = message => faults.push(message)
  return Nanny({ items: [], View, OnError, LocalStorageKey: 'list', ...settings })
}

const add = (page, item) =>
  page.evaluate(item => void Update(state => ({ items: [...state.items, item] })), item)
const stored = (page, key = 'list') => page.evaluate(key => localStorage.getItem(key), key)
const faultsOf = page => page.evaluate(() => faults)

async function secondTab(newTab) {
  const tab = await newTab()
  await tab.goto('/')
  return tab
}

test('dates, maps and sets come back after a reload, with Element set', async ({ page, open }) => {
  await open(({ Nanny }) =>
    Nanny({ Element: document.body, View: () => 'ready', LocalStorageKey: 'list', byDay: null }),
  )
  expect(await stored(page)).toBeNull()
  await page.evaluate(() => void Update({ byDay: new Map([[new Date(5), new Set(['tea'])]]) }))
  await page.reload()
  const read = () => [...Update.State.byDay].map(([day, set]) => [day.getTime(), set.has('tea')])
  expect(await page.evaluate(read)).toEqual([[5, true]])
})

test('damaged text is copied aside and reported', async ({ page, open }) => {
  notInMini()
  await open(listApp)
  await page.evaluate(() => localStorage.setItem('list', '{"items":["te'))
  await page.reload()
  await add(page, 'new')
  expect(await stored(page, 'list.broken')).toBe('{"items":["te')
  expect(await faultsOf(page)).toEqual([expect.stringMatching(/"list".*damaged/)])
})

test('data that breaks the first render is never overwritten', async ({ page, open }) => {
  await open(listApp)
  await page.evaluate(() => localStorage.setItem('list', '{"items":null}'))
  await page.reload()
  await add(page, 'new')
  await expect(page.locator('p')).toHaveText('new')
  expect(await stored(page)).toBe('{"items":null}')
  expect(await faultsOf(page)).toHaveLength(1)
})

test('two tabs each add an item, both show both, and no write bounces back', async ({
  page,
  host,
  newTab,
  open,
}) => {
  host.scripts.push(() => {
    window.writes = 0
    const { setItem } = Storage.prototype
    Storage.prototype.setItem = function (...pair) {
      writes++
      setItem.apply(this, pair)
    }
  })
  await open(listApp)
  const other = await secondTab(newTab)
  await add(page, 'a')
  await expect(other.locator('p')).toHaveText('a')
  await add(other, 'b')
  await expect(page.locator('p')).toHaveText('a,b')
  await expect(other.locator('p')).toHaveText('a,b')
  expect([await page.evaluate('writes'), await other.evaluate('writes')]).toEqual([1, 1])
})

test('a tab keeps its state when another clears storage', async ({ page, newTab, open }) => {
  await open(listApp)
  await add(page, 'a')
  await (await secondTab(newTab)).evaluate(() => localStorage.clear())
  await expect.poll(() => stored(page)).toBeNull()
  await add(page, 'b')
  expect(await stored(page)).toBe('{"items":["a","b"]}')
})

test('an old tab leaves alone what a newer version of the app has saved', async ({
  page,
  newTab,
  host,
  open,
}) => {
  notInMini()
  await open(listApp)
  host.html = pageFor(listApp, { LocalStorageVersion: 1 })
  await add(await secondTab(newTab), 'new')
  await expect.poll(() => faultsOf(page)).toEqual([expect.stringContaining('newer version')])
  await add(page, 'old')
  expect(await stored(page)).toBe('{"LocalStorageVersion":1,"items":["new"]}')
})

test('a full quota keeps the last good copy, and saving resumes when there is room', async ({
  page,
  open,
}) => {
  await open(listApp)
  await add(page, 'a')
  await page.evaluate(() => {
    for (let size = 2 ** 22, index = 0; size >= 1; index++) {
      try {
        localStorage.setItem(`filler${index}`, 'x'.repeat(size))
      } catch {
        size /= 2
      }
    }
  })
  await add(page, 'b'.repeat(100))
  await expect(page.locator('p')).toHaveText('a,bbbbbbbbb')
  expect(await stored(page)).toBe('{"items":["a"]}')
  expect(await faultsOf(page)).toEqual([expect.stringMatching(/"list".*Quota/)])

  await page.evaluate(() => localStorage.removeItem('filler0'))
  await add(page, 'c')
  await page.reload()
  await expect(page.locator('p')).toHaveText('a,bbbbbbbbb,c')
})

test('in a sandboxed iframe the app runs in memory, and says so once', async ({ page, host }) => {
  notInMini()
  host.html = `<link rel="icon" href="data:,"><iframe sandbox="allow-scripts" srcdoc="${pageFor(listApp).replaceAll('"', '&quot;')}"></iframe>`
  await page.goto('/')
  const list = page.frameLocator('iframe').locator('p')
  const frame = {
    evaluate: (code, input) =>
      list.evaluate(new Function(`return (${code})(${JSON.stringify(input)})`)),
  }
  await add(frame, 'a')
  await add(frame, 'b')
  await expect(list).toHaveText('a,b')
  expect(await faultsOf(frame)).toEqual([expect.stringContaining('blocked')])
})

test('a page that returns from the back/forward cache catches up before it can overwrite', async ({
  playwright,
  host,
}) => {
  onlyIn(['chromium'], 'Only its driver can be told to leave the back/forward cache on.')
  const browser = await playwright.chromium.launch({
    // The headless shell has no such cache.
    executablePath: process.env.CHROMIUM_PATH,
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
  })
  // Playwright loses track of a restored page, so the pages act by themselves.
  host.html = pageFor(({ Nanny }) => {
    const Update = Nanny([], { LocalStorageKey: 'list' })
    const add = item => Update(items => [...items, item])
    addEventListener('pageshow', ({ persisted }) => {
      add(persisted ? 'restored' : location.pathname)
      if (location.pathname === '/second') setTimeout(() => history.back(), 100)
    })
  })
  const context = await browser.newContext()
  const [watcher, page] = [await context.newPage(), await context.newPage()]
  await watcher.goto(`${host.origin}/dist/THIRD-PARTY-NOTICES.txt`)
  await page.goto(`${host.origin}/first`)
  await page.evaluate(() => void setTimeout(() => location.assign('/second')))
  try {
    await expect.poll(() => stored(watcher)).toBe('["/first","/second","restored"]')
  } finally {
    await browser.close()
  }
})
