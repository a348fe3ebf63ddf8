import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect, SITE, test } from './fixtures.js'

const PLAYGROUND = `${SITE}demos/playground/`

const preview = page => page.frameLocator('iframe')
const editor = page => page.locator('.cm-content')
const log = page => page.getByRole('log')
const press = (page, name) => page.getByRole('button', { name, exact: true }).click()

async function write(page, text) {
  await editor(page).press('ControlOrMeta+a')
  await page.keyboard.insertText(text)
}

const script = (...lines) =>
  ['<script type="module">', "import { Nanny, html } from 'nanny-ts'", ...lines, '</script>'].join(
    '\n',
  )

test('every example runs', async ({ page }) => {
  await page.goto(PLAYGROUND)
  const headings = {
    RealWorld: 'conduit',
    TodoMVC: 'todos',
    'Shopping cart': 'Shop',
    Combobox: 'Plan a journey',
    Widgets: 'Lemon scones',
    Moons: 'Moons',
    Planets: 'The planets',
    Teahouse: 'Our teas',
    'Hello World': 'Hello World',
    'Hello Batman': 'Hello Bruce Wayne',
    Counter: '10',
    Notes: 'Notes',
    'To-do list on mini': '0 to do',
    Counters: 'Counters',
    '7GUIs: Counter': 'Click counter',
    '7GUIs: Temperature': 'Temperature converter',
    '7GUIs: Flight booker': 'Flight booker',
    '7GUIs: Timer': 'Timer',
    '7GUIs: CRUD': 'CRUD',
    '7GUIs: Circle drawer': 'Circle drawer',
    '7GUIs: Cells': 'Cells',
  }
  await expect(preview(page).locator('h1')).toHaveText('Hello Bruce Wayne')
  await expect(page.locator('option')).toHaveText(['Shared board', ...Object.keys(headings)])
  for (const [label, text] of Object.entries(headings)) {
    await page.getByLabel('Example').selectOption({ label })
    await expect(preview(page).locator('h1')).toHaveText(text)
    await expect(log(page)).toHaveText('')
  }
  await page.goBack()
  await expect(preview(page).locator('h1')).toHaveText('Circle drawer')
  await page.getByLabel('Example').selectOption('search')
  await preview(page).getByRole('link', { name: 'Titania' }).click()
  await expect(preview(page).locator('main')).toContainText('1787')
  await expect(log(page)).toHaveText('')
  await page.getByLabel('Example').selectOption('board')
  await expect(preview(page).locator('h1')).toHaveText('Shared board')
  // The sandbox has no IndexedDB, and the board says so.
  await expect(preview(page).getByRole('alert')).toContainText('IndexedDB is blocked')
  await expect(log(page)).toHaveText('')
})

test('an edit reruns, survives a reload and a change of example, and can be reset', async ({
  page,
}) => {
  await page.goto(`${PLAYGROUND}?example=hello-world`)
  await write(
    page,
    script(
      'Nanny({ View: () => html`<h1>Mine</h1><input>` })',
      'document.querySelector("input").focus()',
    ),
  )
  await expect(preview(page).locator('h1')).toHaveText('Mine')
  await expect(editor(page)).toBeFocused()
  await page.getByLabel('Example').selectOption('counter')
  await page.reload()
  await page.getByLabel('Example').selectOption('hello-world')
  await expect(preview(page).locator('h1')).toHaveText('Mine')
  page.on('dialog', dialog => dialog.accept())
  await press(page, 'Reset')
  await expect(preview(page).locator('h1')).toHaveText('Hello World')
  await expect(editor(page)).toContainText("name: 'World'")
})

test('the console shows output, and errors with their line', async ({ page, errors }) => {
  await page.goto(PLAYGROUND)
  await write(page, script('console.log("<b>hi", { tags: new Set([1]) })', '', 'missing()'))
  await expect(log(page).locator('p')).toHaveText([
    '<b>hi {"tags":[1]}',
    /missing is not defined.*line 5/,
  ])
  await write(page, script('Nanny({ localStorageKey: "a" })'))
  await expect(log(page)).toHaveText(/Write LocalStorageKey/)
  await write(page, script('const = 1'))
  await expect(log(page)).toHaveText(/SyntaxError.*index.html, line 3/)
  await write(page, script('const Update = Nanny({})', 'await 0', '', 'Update(5)'))
  await expect(log(page)).toHaveText(/Update expected.*index.html, line 6/)
  await log(page).getByRole('button').click()
  await expect(page.locator('.cm-activeLine')).toHaveText('Update(5)')

  await page.getByLabel('Example').selectOption('todomvc')
  await press(page, 'main.ts')
  await write(page, 'type T = 1\nconst n: T = 1\nthrow new Error("mine " + n)')
  await expect(log(page)).toHaveText(/mine 1.*main.ts, line 3/)
  await write(page, '\nconst = 1')
  await expect(log(page)).toHaveText(/main.ts, line 2/)
  const provoked = /missing is not defined|Unexpected token|Update expected|mine 1/
  expect(errors.splice(0).filter(text => !provoked.test(text))).toEqual([])
})

test("saving and routing work in the preview, apart from the site's own storage", async ({
  page,
}) => {
  await page.goto(`${PLAYGROUND}?example=todomvc`)
  await preview(page).locator('.new-todo').pressSequentially('one\ntwo\n')
  await preview(page).locator('.toggle').first().check()
  await preview(page).getByRole('link', { name: 'Active' }).click()
  await expect(preview(page).locator('.todo-list label')).toHaveText(['two'])
  await page.reload()
  await expect(preview(page).locator('li.completed')).toHaveText('one')
  expect(await page.evaluate('Object.keys(localStorage)')).toEqual(['nanny-playground'])
})

test('a shared link runs only in the sandbox, and hides no edit of its reader', async ({
  page,
  browser,
}) => {
  await page.goto(PLAYGROUND)
  await write(
    page,
    script(
      'const attempt = read => { try { return read() } catch (error) { return error.name } }',
      'const reads = [() => parent.document.title, () => parent.localStorage.secret, () => localStorage.secret]',
      'Nanny({ View: () => ["🫖 ", reads.map(attempt).join()] })',
    ),
  )
  await press(page, 'Share')
  const link = await page.getByLabel('Link to share').inputValue()
  expect(new URL(link).search).toBe('')

  const reader = await browser.newPage()
  await reader.goto(link.split('#')[0])
  await reader.evaluate(() => localStorage.setItem('secret', 'told'))
  await write(reader, '<h1>My own</h1>')
  await reader.goto(link)
  await expect(preview(reader).locator('body')).toHaveText('🫖 SecurityError,SecurityError,')
  await reader.getByLabel('Example').selectOption('hello-batman')
  await expect(preview(reader).locator('h1')).toHaveText('My own')

  await reader.goto(link.slice(0, -40))
  await expect(reader.getByRole('status')).toContainText('damaged')
  await reader.close()
})

for (const name of ['notes', 'todomvc']) {
  test(`the download of ${name} is one file that runs and saves offline`, async ({
    page,
    context,
  }, info) => {
    await page.goto(`${PLAYGROUND}?example=${name}`)
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')])
    const file = info.outputPath(download.suggestedFilename())
    await download.saveAs(file)
    await context.setOffline(true)
    await page.goto(pathToFileURL(file).href)
    await page.locator('input').pressSequentially('Offline\n')
    await page.reload()
    await expect(page.locator('li').first()).toContainText('Offline')
    expect(readFileSync(file, 'utf8')).toContain('Andrea Giammarchi')
  })
}

test('a warning about storage stays, and leaving asks first', async ({ page }) => {
  await page.addInitScript(() => {
    if (window === top) Storage.prototype.setItem = () => new Array(-1)
  })
  await page.goto(PLAYGROUND)
  await editor(page).pressSequentially('abc')
  await expect(page.getByRole('status')).toContainText('Edits may not be kept')
  const asked = page.waitForEvent('dialog')
  await page.close({ runBeforeUnload: true })
  expect((await asked).type()).toBe('beforeunload')
  await (await asked).accept()
})

test('a module that cannot start is given its place', async ({ page, errors }) => {
  await page.goto(`${PLAYGROUND}?example=todomvc`)
  await press(page, 'main.ts')
  for (const [code, message] of [
    ['let tea\nlet tea', /already been declared.*main.ts, line 2/],
    ["\n\nimport { Nany } from 'nanny-ts'\nNany()", /Nany.*main.ts, line 3/],
    ["\nimport './stat.js'", /stat.js.*main.ts, line 2/],
  ]) {
    await write(page, code)
    await expect(log(page)).toHaveText(message)
  }
  expect(errors.splice(0).filter(text => !/tea|Nany/.test(text))).toEqual([])
})

test('a draft says that it is one, and text that looks like an import stays', async ({ page }) => {
  await page.goto(SITE)
  await page.getByRole('link', { name: 'Edit it in the playground' }).click()
  await expect(preview(page).locator('h2')).toHaveText('Cups of tea: 0')
  const text = 'Import it from "nanny-ts"'
  await write(page, `<p>${text}</p>${script(`document.body.append('${text}')`)}`)
  await expect(page.getByRole('status')).toHaveText('')
  await page.reload()
  await expect(preview(page).locator('body')).toHaveText(text + text)
  await expect(page.getByRole('status')).toContainText('your own draft')
  page.on('dialog', dialog => dialog.accept())
  await press(page, 'Show the original')
  await expect(preview(page).locator('h2')).toHaveText('Cups of tea: 0')
})

test('on a phone, an error is in view', async ({ page, errors }) => {
  await page.setViewportSize({ width: 390, height: 750 })
  await page.goto(PLAYGROUND)
  await write(page, script('const = 1'))
  await expect(log(page).locator('.error')).toBeInViewport({ ratio: 1 })
  expect(errors.splice(0).filter(text => !text.includes('Unexpected token'))).toEqual([])
})
