import { expect, SITE, test } from './fixtures.js'

const visit = (page, name) => page.goto(`${SITE}demos/7guis-${name}/`)
const button = (page, name) => page.getByRole('button', { name, exact: true })

test('the counter counts clicks', async ({ page }) => {
  await visit(page, 'counter')
  await button(page, 'Count').dblclick()
  await expect(page.locator('input')).toHaveValue('2')
})

test('each temperature follows the other, but not a text that is no number', async ({ page }) => {
  await visit(page, 'temperature')
  const [celsius, fahrenheit] = [page.getByLabel('Celsius'), page.getByLabel('Fahrenheit')]
  await celsius.pressSequentially('-40.0')
  await expect(fahrenheit).toHaveValue('-40')
  await expect(celsius).toHaveValue('-40.0')
  await fahrenheit.fill('212')
  await page.keyboard.type('x')
  await expect(celsius).toHaveValue('100')
})

test('a flight can be booked only with real dates in order', async ({ page }) => {
  await visit(page, 'flight-booker')
  const [out, back] = [page.locator('[name=out]'), page.locator('[name=back]')]
  await expect(back).toBeDisabled()
  await out.fill('31.02.2030')
  await expect(out).toHaveAttribute('aria-invalid', 'true')
  await expect(button(page, 'Book')).toBeDisabled()
  await out.fill('27.03.2030')
  await page.locator('select').press('ArrowDown')
  await back.fill('26.03.2030')
  await expect(button(page, 'Book')).toBeDisabled()
  await back.fill('2.4.2030')
  await button(page, 'Book').click()
  await expect(page.getByRole('status')).toContainText('on 27.03.2030, back on 2.4.2030')
})

test('the timer stops at its duration, and goes on when that grows', async ({ page }) => {
  await visit(page, 'timer')
  const [slider, time] = [page.locator('input'), page.locator('[role=timer]')]
  await slider.press('Home')
  await button(page, 'Reset').click()
  await expect(time).toHaveText('0.0s')
  await slider.press('ArrowRight')
  await expect(time).toHaveText('1.0s')
  await slider.press('ArrowRight')
  await expect(time).toHaveText('2.0s')
})

test('people can be created, filtered, updated and deleted', async ({ page }) => {
  await visit(page, 'crud')
  await page.locator('[name=name]').fill('Alan')
  await page.locator('[name=surname]').fill('Turing')
  await button(page, 'Create').click()
  await page.locator('[name=prefix]').fill('l')
  await expect(button(page, 'Delete')).toBeDisabled()
  await page.locator('select').press('Home')
  await page.locator('[name=name]').fill('Augusta')
  await button(page, 'Update').click()
  await expect(page.locator('option')).toHaveText(['Lovelace, Augusta', 'Liskov, Barbara'])
  await button(page, 'Delete').click()
  await page.locator('[name=prefix]').fill('')
  await expect(page.locator('option')).toHaveText([/Hopper/, /Liskov/, /Turing/])
})

test('a circle is drawn and resized, and a whole adjustment is one step', async ({ page }) => {
  await visit(page, 'circle-drawer')
  await page.locator('svg').click()
  await page.waitForTimeout(600)
  await page.locator('svg').click()
  await button(page, 'Adjust diameter…').click()
  for (const _step of [1, 2, 3, 4]) await page.locator('input').press('ArrowRight')
  await expect(page.locator('circle')).toHaveAttribute('r', '22')
  await button(page, 'Done').click()
  await expect(page.locator('dialog')).toHaveCount(0)
  await button(page, 'Undo').click()
  await expect(page.locator('circle')).toHaveAttribute('r', '20')
  await button(page, 'Undo').click()
  await expect(page.locator('circle')).toHaveCount(0)
  await button(page, 'Redo').click()
  await expect(page.locator('circle')).toHaveCount(1)
})

test('cells follow what they read, show a circle, and are saved', async ({ page }) => {
  await visit(page, 'cells')
  const cell = name => page.locator(`[aria-label=${name}]`)
  async function write(name, text) {
    await cell(name).fill(text)
    await page.keyboard.press('Enter')
  }
  await write('B0', '=A0*2')
  await write('A0', '21')
  await page.reload()
  await expect(cell('B0')).toHaveValue('42')
  await cell('B0').click()
  await expect(cell('B0')).toHaveValue('=A0*2')
  await write('A0', '=B0')
  await expect(cell('B0')).toHaveValue('#CYCLE')
})

test('Update is on exactly while someone is chosen', async ({ page }) => {
  await visit(page, 'crud')
  await expect(button(page, 'Update')).toBeDisabled()
  await page.locator('select').press('Home')
  for (const name of ['name', 'surname']) await page.locator(`[name=${name}]`).fill('')
  expect(await button(page, 'Update').evaluate(element => element.disabled)).toBe(false)
})

test('the grey circle follows the pointer, and Undo closes the menu', async ({ page }) => {
  await visit(page, 'circle-drawer')
  await page.locator('svg').click()
  await expect(page.locator('.chosen')).toHaveCount(1)
  await page.locator('h1').hover()
  await expect(page.locator('.chosen')).toHaveCount(0)
  await page.locator('svg').click()
  await expect(page.locator('.menu')).toHaveCount(1)
  await button(page, 'Undo').click()
  await page.locator('svg').click()
  await expect(page.locator('circle')).toHaveCount(1)
  await expect(page.locator('.menu')).toHaveCount(0)
})

test('circles are drawn and resized by keyboard, and Escape closes the menu', async ({ page }) => {
  await visit(page, 'circle-drawer')
  await page.locator('svg').focus()
  for (const key of ['ArrowRight', 'Enter', 'Enter', 'Escape']) await page.keyboard.press(key)
  await expect(page.locator('.menu')).toHaveCount(0)
  for (const key of ['Enter', 'Enter', 'End', 'Tab', 'Enter']) await page.keyboard.press(key)
  await expect(page.locator('circle')).toHaveAttribute('r', '100')
  await expect(page.locator('svg')).toBeFocused()
  for (const key of ['Enter', 'Enter', 'Home', 'Escape']) await page.keyboard.press(key)
  await expect(page.locator('svg')).toBeFocused()
  await expect(page.locator('circle')).toHaveAttribute('r', '100')
})

test('typing replaces a formula, Escape cancels, and Enter goes down', async ({ page }) => {
  await visit(page, 'cells')
  const cell = name => page.locator(`[aria-label=${name}]`)
  await cell('C1').press('Tab')
  await page.keyboard.type('5\n99')
  await expect(cell('D2')).toBeFocused()
  await page.keyboard.press('Escape')
  await page.keyboard.press('Tab')
  await expect(cell('D3')).toHaveValue('14')

  await cell('Z99').focus()
  const [sheet, column, row] = await page.evaluate(() =>
    ['.sheet', 'thead th:last-child', 'tbody tr:last-child th'].map(selector =>
      document.querySelector(selector).getBoundingClientRect().toJSON(),
    ),
  )
  expect([column.top >= sheet.top, row.left >= sheet.left]).toEqual([true, true])
})

test('a cell never shows a number cut short, and the examples work', async ({ page }) => {
  await visit(page, 'cells')
  const examples = await page.locator('p code').allTextContents()
  const formulas = [...examples, '=10.1-10-0.1', '=10000*100000', '=-1/3e20', '=A1', '=+5+1e3']
  await page.locator('[aria-label=A4]').focus()
  await page.keyboard.type(`${formulas.join('\n')}\n`)
  const cells = await page
    .locator('tbody td:nth-child(2) input')
    .evaluateAll(all =>
      all.slice(4, 11).map(one => one.scrollWidth <= one.clientWidth && one.value),
    )
  expect(cells).toEqual(['7', '5.3333333', '0', '1000000000', '-3.3333e-21', 'Tea', '1005'])
})

test('what is refused is given a reason', async ({ page }) => {
  await visit(page, 'temperature')
  await page.getByLabel('Celsius').fill('36,6')
  await expect(page.getByLabel('Fahrenheit')).toHaveValue('97.88')
  await page.getByLabel('Celsius').fill('warm')
  await expect(page.getByRole('status')).toContainText('Write a number')

  await visit(page, 'flight-booker')
  await page.locator('select').press('ArrowDown')
  await page.locator('[name=back]').fill('1.1.2000')
  await expect(page.getByRole('status')).toContainText('cannot be before')

  await visit(page, 'crud')
  await page.locator('select').press('Home')
  await page.locator('[name=name]').fill(' ')
  for (const name of ['Create', 'Update']) await button(page, name).click()
  await expect(page.getByRole('alert')).toContainText('Enter a name')
  await expect(page.locator('option')).toHaveText([/Ada/, /Grace/, /Barbara/])
})
