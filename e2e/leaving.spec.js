// Leaving a page, the address under strain, and changes sent to a real server.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { createServer } from 'vite'
import { expect, ROOT, test } from './fixtures.js'

function site({ Nanny, html, router, url }, mode) {
  const Page = (_state, { path }) =>
    html`<h1>${path}</h1><div style="height: 3000px"></div><p id="end">End</p>`
  const leave = (state, _route, to) => !to || !state.isDirty
  window.pages = router(
    [
      { path: '/form', view: Page, leave },
      { path: '*', view: Page },
    ],
    { mode },
  )
  const link = id => html`<a id=${id} href=${pages.Href(`/${id}`)}>${id}</a> `
  const View = state => [['a', 'b', 'form'].map(link), pages.View(state)]
  return Nanny({ isDirty: false, max: 0, View, Plugins: [pages, url('max')] })
}

for (const mode of ['history', 'hash']) {
  test(`in ${mode} mode, a refusal leaves the page and the history as they were`, async ({
    page,
    open,
  }) => {
    await open(site, { input: mode })
    for (const id of ['#a', '#form', '#b']) await page.click(id)
    await page.goBack()
    await page.evaluate(() => void Update({ isDirty: true, max: 5 }))
    const address = await page.evaluate('location.href')
    await page.click('#a')
    for (const distance of [-2, 1]) {
      await page.evaluate(
        distance =>
          new Promise(resolve => {
            let moves = 0
            addEventListener('popstate', () => ++moves === 2 && resolve())
            history.go(distance)
          }),
        distance,
      )
      expect(await page.evaluate('[location.href, pages.Route.path, Update.State.max]')).toEqual([
        address,
        '/form',
        5,
      ])
    }
    await page.evaluate(() => void Update({ isDirty: false }))
    await page.goForward()
    await expect(page.locator('h1')).toHaveText('/b')
    await page.goBack()
    await page.goBack()
    await expect(page.locator('h1')).toHaveText('/a')
  })
}

test('a first load finds the anchor inside a hash', async ({ page, open }) => {
  await open(site, { input: 'hash', path: '/#/b#end' })
  await expect(page.locator('#end')).toBeInViewport()
})

test('the address ends on the last of many changes, and Back returns to it', async ({
  page,
  open,
}) => {
  await open(site, { input: 'history' })
  await page.evaluate(() => {
    for (let hue = 1; hue <= 150; hue++) pages.Go(`?hue=${hue}`, { replace: true })
  })
  await expect(page).toHaveURL('/?hue=150')
  await page.evaluate(() => {
    for (let max = 1; max <= 60; max++) Update({ max })
    pages.Go('/a')
  })
  await page.goBack()
  await expect(page).toHaveURL('/?hue=150&max=60')
  expect(await page.evaluate('Update.State.max')).toBe(60)
})

test('changes to a slow server that fails and answers out of order never flicker', async ({
  page,
  host,
  open,
  errors,
}) => {
  const rows = []
  host.routes['/rows'] = async (request, response) => {
    const row = await text(request)
    if (row && row !== 'bad') rows.push(row)
    const body = JSON.stringify(rows)
    const answer = () =>
      response.writeHead(row === 'bad' ? 500 : 200, { 'Cache-Control': 'no-store' }).end(body)
    setTimeout(answer, { a: 600, bad: 300, c: 50 }[row] ?? 100)
  }
  await open(({ Nanny, resource }) => {
    window.rows = resource(
      () => true,
      (_wanted, { signal }) => fetch('/rows', { signal }),
    )
    window.seen = []
    function View() {
      const shown = `[${window.rows.Value?.toSorted()}]`
      if (seen.at(-1) !== shown) seen.push(shown)
      return `${shown} ${window.rows.Sending}`
    }
    return Nanny({ View, Plugins: [window.rows] })
  })
  await expect(page.locator('body')).toHaveText('[] false')
  await page.evaluate(() => {
    for (const body of ['a', 'bad', 'c']) {
      window.rows.Reload()
      window.rows
        .Send(
          () => fetch('/rows', { method: 'POST', body }),
          list => [...list, body],
        )
        .catch(() => {})
    }
  })
  await expect(page.locator('body')).toHaveText('[a,c] false')
  expect((await page.evaluate('seen')).slice(1)).toEqual([
    '[]',
    '[a]',
    '[a,bad]',
    '[a,bad,c]',
    '[a,c]',
  ])
  // Chromium logs the refusal by itself.
  expect(errors.splice(0).filter(error => !error.includes('status of 500'))).toEqual([])
})

test('under Vite, an edit to a page keeps the state and the address', async ({ page }) => {
  const root = mkdtempSync(join(tmpdir(), 'nanny-vite-'))
  const pageFile = word => `import { html } from 'nanny-ts'
    import { Update } from './app.js'
    const add = state => ({ count: state.count + 1 })
    export const tea = { path: '/teas/:id',
      view: (state, { params }) => html\`<button onclick=\${() => Update(add)}>${word} \${params.id}: \${state.count}</button>\` }`
  const files = {
    'index.html': '<link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
    'app.js': `import { Nanny } from 'nanny-ts'
      import { router } from 'nanny-ts/router'
      export const pages = router()
      export const Update = Nanny({ count: 0, Plugins: [pages] })`,
    'main.js': `import { pages, Update } from './app.js'
      import { tea } from './tea.js'
      pages.Define([tea])
      Update.Show(pages.View)
      import.meta.hot?.accept()`,
    'tea.js': pageFile('Tea'),
  }
  for (const [name, code] of Object.entries(files)) writeFileSync(`${root}/${name}`, code)
  const alias = { 'nanny-ts/router': `${ROOT}/dist/router.js`, 'nanny-ts': `${ROOT}/dist/nanny.js` }
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'error',
    resolve: { alias },
    server: { port: 0, host: '127.0.0.1', fs: { strict: false } },
  })
  try {
    const [origin] = (await server.listen()).resolvedUrls.local
    await page.goto(`${origin}teas/7`)
    await page.click('button')
    await expect.poll(() => server.ws.clients.size).toBe(1)
    writeFileSync(`${root}/tea.js`, pageFile('Chai'))
    await expect(page.locator('button')).toHaveText('Chai 7: 1')
    await page.goto('about:blank')
  } finally {
    await server.close()
    rmSync(root, { recursive: true })
  }
})

function editor({ Nanny, html, router }) {
  window.asked = []
  // This listener comes before the router's own.
  addEventListener('popstate', () => Update({}))
  const view = (_state, { path }) => html`<h1>${path}</h1>`
  function leave(_state, _route, to) {
    if (!to || window.isFree) return true
    asked.push(pages.Route.path)
    Update({ isAsking: true })
  }
  window.define = () =>
    pages.Define([
      { path: '/form', view, leave },
      { path: '*', view },
    ])
  window.pages = router([{ path: '*', view }])
  const View = state =>
    html`${pages.View(state)}<iframe src="/dist/THIRD-PARTY-NOTICES.txt"></iframe>`
  return Nanny({ View, Plugins: [pages] })
}

const addFrameEntry = `new Promise(resolve => {
  const frame = document.querySelector('iframe')
  frame.onload = () => setTimeout(resolve, 100)
  frames[0].location.href = '/dist/THIRD-PARTY-NOTICES.txt?next'
})`

for (const [name, steps, distance] of [
  [
    'while leave and another listener update',
    ['define()', 'pages.Go("/a")', 'pages.Go("/form")'],
    -1,
  ],
  [
    'after its entry was wiped',
    ['define()', 'pages.Go("/a")', 'pages.Go("/form")', 'history.replaceState(null, "")'],
    -1,
  ],
  [
    'after Define brought the route',
    ['pages.Go("/a")', 'pages.Go("/form")', 'define(), Update()'],
    -2,
  ],
  [
    'after a frame added an entry',
    ['define()', 'pages.Go("/a")', addFrameEntry, 'pages.Go("/form")'],
    -2,
  ],
]) {
  test(`Back is refused ${name}`, async ({ page, open }) => {
    await open(editor)
    for (const step of steps) await page.evaluate(`Promise.resolve((${step})).then(() => {})`)
    await page.evaluate(`history.go(${distance})`)
    await expect
      .poll(() => page.evaluate('[asked, location.pathname]'))
      .toEqual([['/form'], '/form'])
    await expect(page.locator('h1')).toHaveText('/form')
    await page.evaluate('window.isFree = true')
    await page.goBack()
    await expect(page.locator('h1')).toHaveText('/a')
  })
}

test('a link reveals its anchor inside a closed details, and an empty query leaves no mark', async ({
  page,
  open,
}) => {
  await open(({ Nanny, html, router }) => {
    window.pages = router([
      { path: '/', view: () => html`<a href="/faq#answer">Why?</a>` },
      {
        path: '/faq',
        view: () => html`<details><summary>Why?</summary><p id="answer">Because</p></details>`,
      },
    ])
    return Nanny({ View: pages.View, Plugins: [pages] })
  })
  await page.click('a')
  await expect(page.locator('details[open]')).toHaveCount(1)
  expect(await page.evaluate('pages.Go("?a=1"), pages.Go("?"), location.href')).toMatch(/\/faq$/)
})
