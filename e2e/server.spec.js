import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { build } from 'vite'
import { html } from '../dist/nanny.js'
import { renderToString } from '../dist/server.js'
import { examples } from '../scripts/examples.js'
import { expect, onlyIn, pageFor, SITE, test } from './fixtures.js'
import { tools, view } from './random-views.js'

const RUNS = { seed: 21, numRuns: Number(process.env.RUNS ?? 150) }

test("the server's text reads as what Nanny draws", async ({ page, open }) => {
  await open(tools)
  const isSame = async data => {
    const [served, drawn] = await page.evaluate(data => Update.compare(data), data)
    expect(served).toEqual(drawn)
  }
  await fc.assert(fc.asyncProperty(view, isSame), RUNS)
})

test('a takeover ends as a fresh render, whatever was served', async ({ page, open }) => {
  await open(tools)
  const endsFresh = async (first, other, next) => {
    const views = [other ?? first, first, next]
    const { lost, seen, fresh } = await page.evaluate(views => Update.takeOver(views), views)
    expect(seen).toEqual(fresh)
    if (!other) expect(lost).toBe(0)
  }
  await fc.assert(fc.asyncProperty(view, fc.option(view, { freq: 2 }), view, endsFresh), RUNS)
})

function Form(html, { name = '', note = '', isKeen = false, heard = '', banner }, Update) {
  const hear = event =>
    Update(state => ({ heard: `${state.heard} ${event.type}:${event.target.id}` }))
  return html`${banner && html`<p>${banner}</p>`}
    <p><input id=name value=${name} oninput=${event => Update({ name: event.target.value })} onchange=${hear}></p>
    <p><textarea id=note value=${note} onchange=${event => Update({ note: event.target.value })}></textarea></p>
    <input id=keen type=checkbox checked=${isKeen} onclick=${() => Update({ isKeen: !isKeen })}>
    <input id=other ref=${element => element.focus()} oninput=${hear} onchange=${hear}>
    <details><summary>More</summary>Here</details>
    <iframe srcdoc="<p>Frame</p>"></iframe><img id=logo src="${'/some/folder/demos/icon.svg'}" width=20 onload=${hear}>
    <output>${name}|${note}|${String(isKeen)}|${heard}</output>`
}

test('what was entered before the script arrived stays, with the focus and the caret', async ({
  page,
  host,
}) => {
  const app = `({ Nanny, html, hydrate }) => () => {
    const View = (state, Update) => (${Form})(html, state, Update)
    Nanny({ banner: 'Welcome back', heard: '', View, Element: '#app', Plugins: [hydrate()] })
  }`
  host.html = pageFor(app, null, `<div id=app>${renderToString(Form(html, {}))}</div>`)
  await page.goto('/')
  await page.locator('#note').pressSequentially('No milk')
  await page.click('#keen')
  await page.click('summary')
  await page.locator('#name').pressSequentially('Aa')
  await page.keyboard.press('ArrowLeft')
  await page.evaluate(() => {
    frames[0].isOld = true
    Update()
  })
  await page.keyboard.type('d')
  await expect(page.locator('output')).toContainText('Ada|No milk|true|')
  await expect(page.locator('output')).toContainText('load:logo')
  expect(String(await page.locator('output').allTextContents())).not.toContain('other')
  await expect(page.locator('#keen')).toBeChecked()
  expect(
    await page.evaluate(() => [frames[0].isOld, document.querySelector('details').open]),
  ).toEqual([true, true])
})

for (const type of ['text', 'number', 'email']) {
  test(`a takeover keeps what is selected in an untouched ${type} field`, async ({
    page,
    host,
  }) => {
    const Field = (html, type) => html`<input type=${type} value=${12}>`
    const app = `({ Nanny, html, hydrate }) => {
      window.start = () => void Nanny({ View: () => (${Field})(html, '${type}'), Element: '#app', Plugins: [hydrate()] })
    }`
    host.html = pageFor(app, null, `<div id=app>${renderToString(Field(html, type))}</div>`)
    await page.goto('/')
    await page.click('input')
    await page.evaluate('document.querySelector("input").select(), start()')
    await page.keyboard.type('4')
    await expect(page.locator('input')).toHaveValue('4')
  })
}

test('the router leaves a served page where the user has scrolled it', async ({ page, host }) => {
  const Page = html =>
    html`<p style="height: 3000px">Top</p><h2 id=end>End</h2><p style="height: 3000px"></p>`
  const app = `({ Nanny, html, hydrate, router }) => {
    const load = () => new Promise(resolve => { window.answer = resolve })
    const pages = router([{ path: '*', load, pending: () => 'Wait', view: () => [(${Page})(html), 'Live'] }])
    Nanny({ View: pages.View, Element: '#app', Plugins: [pages, hydrate()] })
  }`
  host.html = pageFor(app, null, `<div id=app>${renderToString(Page(html))}</div>`)
  await page.goto('/#end')
  await expect.poll(() => page.evaluate('scrollY')).toBeGreaterThan(2000)
  await page.evaluate('scrollTo(0, 500), answer(1)')
  await expect(page.locator('#app')).toContainText('Live')
  expect(await page.evaluate('scrollY')).toBe(500)
})

test('the prerendered demo is taken over at any of its addresses', async ({ page }) => {
  await page.goto(`${SITE}demos/teahouse/teas/sencha/`)
  await page.fill('input', '4')
  await expect(page.locator('output')).toHaveText('10 g')
  await page.evaluate('window.isSamePage = true')
  await page.click('text=Menu')
  await page.click('text=Assam')
  await expect(page.locator('h1')).toHaveText('Assam')
  expect(await page.evaluate('[isSamePage, document.title, location.pathname]')).toEqual([
    true,
    'Assam · Teahouse',
    `${SITE}demos/teahouse/teas/assam/`,
  ])
  await page.goto(`${SITE}demos/teahouse/menu/`)
  await expect.poll(() => page.evaluate('location.pathname')).toBe(`${SITE}demos/teahouse/`)
})

test.describe('with scripts off', () => {
  test.use({ javaScriptEnabled: false })
  test('the prerendered demo reads, and its links work', async ({ page }) => {
    onlyIn(['chromium'], 'the other drivers need scripts')
    await page.goto(`${SITE}demos/teahouse/about/`)
    await page.click('text=Menu')
    await page.click('text=Oolong')
    await expect(page.locator('output')).toHaveText('5 g')
    await expect(page).toHaveTitle('Oolong · Teahouse')
  })
})

test("the manual's recipe writes files, and its server serves pages", async ({ page }, info) => {
  // The folder is inside the package, where `nanny-ts` names the built files.
  const cwd = info.outputPath()
  mkdirSync(cwd, { recursive: true })
  for (const { file, code } of examples) {
    const name = /routing|server/.test(file) && /^\/\/ (\w+\.js)\n/.exec(code)?.[1]
    if (name) writeFileSync(join(cwd, name), code)
  }
  const lib = { entry: 'main.js', formats: ['es'], fileName: () => 'main.js' }
  await build({
    root: cwd,
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: { outDir: 'public', lib },
  })

  execFileSync(process.execPath, ['prerender.js'], { cwd })
  expect(readFileSync(join(cwd, 'public/teas/sencha/index.html'), 'utf8')).toMatch(
    /<title>Sencha<.*<h1>Sencha</s,
  )

  const server = spawn(process.execPath, ['server.js'], { cwd, env: { PORT: '0' } })
  try {
    const origin = `http://127.0.0.1:${/port: (\d+)/.exec(await once(server.stdout, 'data'))[1]}`
    const answers = await Promise.all(
      ['assam', 'sencha', 'cola'].map(id => fetch(`${origin}/teas/${id}`)),
    )
    const headings = await Promise.all(
      answers.map(async one => /<h1>(.*?)</.exec(await one.text())[1]),
    )
    expect([headings, answers[2].status]).toEqual([['Assam', 'Sencha', 'Not found'], 404])
    await page.goto(`${origin}/`)
    await page.click('text=Assam')
    await page.click('button')
    await expect(page.locator('#app')).toHaveText(/Assam\s*Cups: 1/)
  } finally {
    server.kill()
  }
})
