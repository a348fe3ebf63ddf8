// These run on both entries: playwright.config.js runs this file again with mini as the main file.

import { readFileSync } from 'node:fs'
import { expect, ROOT, SITE, test } from './fixtures.js'

const press = (page, name) => page.getByRole('button', { name, exact: true }).click()

test("the original's examples run", async ({ page }) => {
  await page.goto(`${SITE}demos/hello-world/`)
  await expect(page.locator('h1')).toHaveText('Hello World')
  await page.goto(`${SITE}demos/hello-batman/`)
  await press(page, 'Change name')
  await expect(page.locator('h1')).toHaveText('Hello Batman')
  await page.goto(`${SITE}demos/counter/`)
  for (const name of ['+1', '×2']) await press(page, name)
  await expect(page.locator('h1')).toHaveText('22')
})

const todosOn = file =>
  readFileSync(`${ROOT}/demos/mini-todos/index.html`, 'utf8')
    .replace("'../../dist/mini.js'", `'/dist/${file}'`)
    .replace('../style.css', `${SITE}demos/style.css`)

test('a saved list is edited in two tabs, one of which has the development build of mini', async ({
  page,
  host,
  newTab,
}) => {
  const titlesIn = tab => () =>
    tab.getByLabel('Title').evaluateAll(fields => fields.map(field => field.value))
  host.html = todosOn('nanny.js')
  await page.goto('/')
  await page.getByLabel('New to-do').pressSequentially('Tea\nMilk\n')
  await expect(page.getByLabel('New to-do')).toHaveValue('')

  host.html = todosOn('dev/mini.js')
  const other = await newTab()
  await other.goto('/')
  await other.getByLabel('Title').first().press('Home')
  await other.keyboard.type('Hot ')
  await expect.poll(titlesIn(page)).toEqual(['Hot Tea', 'Milk'])

  // The row moves under the user who is typing in it.
  await page.getByLabel('Done: Hot Tea').evaluate(box => box.click())
  await expect.poll(titlesIn(other)).toEqual(['Milk', 'Hot Tea'])
  await other.keyboard.type('green ')
  await expect.poll(titlesIn(page)).toEqual(['Milk', 'Hot green Tea'])

  await press(page, 'Clear done')
  await page.reload()
  await expect.poll(titlesIn(page)).toEqual(['Milk'])
  expect(host.warnings).toEqual([])
})

test('radio buttons keep their ticks when rows with no key take on other names', async ({
  page,
  open,
}) => {
  await open(({ Nanny, html }) =>
    Nanny(['a', 'b', 'c'], {
      View: names => names.map(name => html`<input type="radio" name=${name} checked=${true}>`),
    }),
  )
  await page.evaluate(() => void Update(['b', 'c', 'a']))
  await expect(page.locator(':checked')).toHaveCount(3)
})
