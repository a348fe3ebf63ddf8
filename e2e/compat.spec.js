import { build } from 'vite'
import { expect, ROOT, test } from './fixtures.js'

const COMPAT = '/dist/compat.js'
let original

test.beforeAll(async () => {
  const entry = `${ROOT}/node_modules/nanny-state/nanny.js`
  const options = { write: false, lib: { entry, formats: ['es'] } }
  const [{ output }] = await build({ configFile: false, logLevel: 'error', build: options })
  original = `data:text/javascript,${encodeURIComponent(output[0].code)}`
})

function shop(Nanny) {
  const add = state => ({ n: state.n + 1 })
  Nanny({
    n: 0,
    LocalStorageKey: 'shop',
    Calculate: state => ({ double: state.n * 2 }),
    View: state => state.HTML`<a href="/" onclick=${state.Link()}>Home</a>
      <a href="/item/tea" onclick=${state.Link()}>Tea</a>
      <button onclick=${() => state.Update(add)}>${state.n} ${state.double}</button>
      <main>${state.Content}</main>`,
    Routes: [
      { path: '/', title: 'Home', view: state => state.HTML`<h1>Home</h1>` },
      {
        path: 'item',
        routes: [
          {
            path: ':name',
            title: 'Item',
            update: params => () => ({ item: params.name }),
            view: state => state.HTML`<h1>${state.item}</h1>`,
          },
        ],
      },
    ],
  })
}

async function start(page, host, specifier) {
  host.html = `<link rel="icon" href="data:,"><script type="module">
    import Nanny from "${specifier}"
    ;(${shop})(Nanny)
  </script>`
  await page.goto('/')
}

test('a program shows the same pages on nanny-state and on the compat layer', async ({
  page,
  host,
}) => {
  const steps = [
    () => page.click('button'),
    () => page.click('text=Tea'),
    () => page.click('button'),
    () => page.goBack(),
    () => page.goForward(),
  ]
  async function record(specifier) {
    await start(page, host, specifier)
    const seen = []
    for (const step of steps) {
      await step()
      seen.push([page.url(), await page.title(), await page.innerText('body')])
    }
    await page.evaluate(() => localStorage.clear())
    return seen
  }
  const expected = await record(original)
  expect(expected.at(-1)[2]).toMatch(/2 4\s+tea/)
  expect(await record(COMPAT)).toEqual(expected)
})

test('data saved by the real nanny-state opens in compat and in Nanny', async ({
  page,
  host,
  open,
}) => {
  await start(page, host, original)
  await page.dblclick('button')
  expect(JSON.parse(await page.evaluate('localStorage.shop'))).toMatchObject({
    n: 2,
    Routes: expect.anything(),
  })

  await start(page, host, COMPAT)
  await expect(page.locator('button')).toHaveText('2 4')
  await page.click('text=Tea')
  await expect(page.locator('h1')).toHaveText('tea')

  await start(page, host, original)
  await page.click('button')
  await open(({ Nanny }) => {
    document.body.innerHTML = '<p></p>'
    return Nanny({ n: 0, Element: 'p', View: state => state.n, LocalStorageKey: 'shop' })
  })
  await expect(page.locator('p')).toHaveText('3')
})
