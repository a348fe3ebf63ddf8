import { expect, SITE, test } from './fixtures.js'

const visit = (page, name) => page.goto(`${SITE}demos/${name}`)
const press = (page, name) => page.getByRole('button', { name, exact: true }).click()

test('Hello World runs from the built file, with no bundler', async ({ page }) => {
  await visit(page, 'hello-world/')
  await expect(page.locator('h1')).toHaveText('Hello World')
  const scripts = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .map(({ name }) => new URL(name).pathname)
      .filter(path => path.endsWith('.js')),
  )
  expect(scripts).toEqual([`${SITE}dist/nanny.js`])
})

test('Hello Batman changes the name', async ({ page }) => {
  await visit(page, 'hello-batman/')
  await expect(page.locator('h1')).toHaveText('Hello Bruce Wayne')
  await press(page, 'Change name')
  await expect(page.locator('h1')).toHaveText('Hello Batman')
})

test('the counter counts from 10', async ({ page }) => {
  await visit(page, 'counter/')
  for (const [button, count] of [
    ['+1', '11'],
    ['×2', '22'],
    ['−1', '21'],
    ['Reset', '10'],
  ]) {
    await press(page, button)
    await expect(page.locator('h1')).toHaveText(count)
  }
})

test('notes survive a reload', async ({ page }) => {
  await visit(page, 'notes/')
  await page.getByLabel('New note').pressSequentially('Milk\n  \nTea\n<b>half')
  await press(page, 'Delete Milk')
  await page.reload()
  await expect(page.locator('li')).toHaveText([/Tea/])
  await expect(page.getByLabel('New note')).toHaveValue('<b>half')
})

test('counters can be added, changed and deleted', async ({ page }) => {
  await visit(page, 'counters/')
  for (const button of ['Add a counter', 'Increase 3', 'Delete 1', 'Decrease 2', 'Increase 3'])
    await press(page, button)
  await expect(page.locator('li span')).toHaveText(['Counter 2: 4', 'Counter 3: 2'])
})

test('the cart totals, undoes, saves, and keeps its filter in the address', async ({ page }) => {
  await visit(page, 'cart/')
  for (const button of ['Add Tea', 'Add Tea', 'Add Coffee', 'Remove Tea']) await press(page, button)
  await expect(page.locator('output')).toHaveText('€9.70')
  await page.getByLabel('Filter').pressSequentially('tea')
  await press(page, 'Undo')
  await expect(page).toHaveURL(/\?filter=tea$/)
  await page.reload()
  await expect(page.locator('output')).toHaveText('€13.20')
  await expect(page.getByLabel('Products').locator('li')).toHaveCount(2)
})

test('the planets site has a list, a query, a detail page and a not-found page', async ({
  page,
}) => {
  await visit(page, 'planets/')
  await expect(page.locator('li')).toHaveCount(8)
  await page.getByRole('link', { name: 'Giant' }).click()
  await expect(page.locator('li')).toHaveCount(4)
  await page.getByRole('link', { name: 'Saturn' }).click()
  await page.reload()
  await expect(page.locator('h1')).toHaveText('Saturn')
  await page.goBack()
  await expect(page.locator('h1')).toHaveText('The giant planets')
  await page.getByRole('link', { name: 'Pluto' }).click()
  await expect(page).toHaveTitle('Not found')
})

test('the moons are searched as you type, and each has a page', async ({ page }) => {
  await visit(page, 'search/')
  await page.locator('input').pressSequentially('tit')
  await expect(page.locator('li a')).toHaveText(['Titan', 'Titania'])
  await page.getByRole('link', { name: 'Titania' }).click()
  await expect(page.locator('h1')).toHaveText('Titania')
  await page.goBack()
  await expect(page.locator('input')).toHaveValue('tit')
  await page.goForward()
  await page.reload()
  await expect(page.locator('p').first()).toContainText('found in 1787')
})

test('what does not exist is named', async ({ page, errors }) => {
  for (const [address, reason] of [
    ['planets/#/?kind=icy', 'of the kind “icy”'],
    ['search/#/Saturn/Io', 'no moon of Saturn called “Io”'],
    ['search/#/Vulcan/Io', 'no moons of “Vulcan”'],
  ]) {
    await visit(page, address)
    await expect(page.locator('main')).toContainText(reason)
  }
  expect(errors.splice(0).filter(text => !text.includes('404'))).toEqual([])
  await visit(page, 'teahouse/teas/assam/')
  await page.fill('input', '-3')
  await expect(page.getByRole('status')).toHaveText('Enter at least 1 cup.')
})

test('a combobox takes what was meant, however quickly it is left', async ({ page }) => {
  await visit(page, 'combobox/')
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name)
  }
  await page.fill('#from', 'oslo')
  await keys('Tab')
  await page.keyboard.type('ber')
  await expect(page.locator('[role=option]')).toHaveCount(2)
  await keys('ArrowUp', 'Tab')
  await page.keyboard.type('b')
  await expect(page.locator('#to-0')).toHaveText('Berlin')
  await page.keyboard.type('ud')
  await keys('ArrowDown', 'Enter')
  await expect(page.locator('output')).toHaveText('Oslo → Bern → Budapest')
  await page.locator('#via').press('End')
  await keys(...Array(4).fill('Backspace'), 'Tab')
  await expect(page.locator('output')).toHaveText('Oslo → Budapest')
  await page.fill('#via', 'Atlantis')
  await keys('Tab')
  await expect(page.locator('[aria-invalid=true] ~ small')).toHaveText('Choose one from the list.')
})
