import { expect, SITE, test } from './fixtures.js'

const titles = page => page.locator('.todo-list label')
const row = (page, index) => page.locator('.todo-list li').nth(index)

test.beforeEach(async ({ page }) => {
  await page.goto(`${SITE}demos/todomvc/`)
  await expect(page.locator('.new-todo')).toBeFocused()
  await expect(page.locator('.main, .footer')).toHaveCount(0)
  await page.keyboard.type('  one \n   \ntwo\nthree\n')
})

test('titles are trimmed and never empty', async ({ page }) => {
  expect(await titles(page).allTextContents()).toEqual(['one', 'two', 'three'])
  await expect(page.locator('.new-todo')).toHaveValue('')
})

test('toggle all follows the todos, and the count and Clear completed follow too', async ({
  page,
}) => {
  const toggleAll = page.locator('.toggle-all')
  await expect(page.locator('.todo-count')).toHaveText('3 items left')
  await expect(page.locator('.clear-completed')).toHaveCount(0)
  await page.click('[for=toggle-all]')
  await expect(page.locator('li.completed')).toHaveCount(3)
  await expect(page.locator('.todo-count')).toHaveText('0 items left')
  await row(page, 1).locator('.toggle').uncheck()
  await expect(toggleAll).not.toBeChecked()
  await expect(page.locator('.todo-count')).toHaveText('1 item left')
  await page.click('.clear-completed')
  await expect(titles(page)).toHaveText(['two'])
  await row(page, 0).hover()
  await page.click('.destroy')
  await expect(page.locator('.main, .footer')).toHaveCount(0)
})

for (const [behaviour, text, key, expected] of [
  ['Enter saves', ' new ', 'Enter', ['one', 'new', 'three']],
  ['blur saves', 'new', 'Tab', ['one', 'new', 'three']],
  ['Escape discards', 'new', 'Escape', ['one', 'two', 'three']],
  ['a blank title deletes', '  ', 'Enter', ['one', 'three']],
]) {
  test(`in editing, ${behaviour}`, async ({ page }) => {
    await titles(page).nth(1).dblclick()
    await expect(page.locator('li.editing .edit')).toBeFocused()
    await expect(page.locator('.edit')).toHaveValue('two')
    await page.fill('.edit', text)
    await page.keyboard.press(key)
    await expect(page.locator('li.editing')).toHaveCount(0)
    expect(await titles(page).allTextContents()).toEqual(expected)
  })
}

test('the filter is in the address, and survives a reload and Back', async ({ page }) => {
  await page.getByRole('link', { name: 'Active' }).click()
  await row(page, 0).locator('.toggle').click()
  await expect(titles(page)).toHaveText(['two', 'three'])
  await page.getByRole('link', { name: 'Completed' }).click()
  await expect(page).toHaveURL(/#\/completed$/)
  await page.reload()
  await expect(titles(page)).toHaveText(['one'])
  await page.goBack()
  await expect(page.locator('.selected')).toHaveText('Active')
})

test('todos are saved, and edit mode is not', async ({ page }) => {
  await titles(page).first().dblclick()
  await page.reload()
  await expect(titles(page)).toHaveCount(3)
  await expect(page.locator('li.editing')).toHaveCount(0)
  const { todos } = JSON.parse(await page.evaluate('localStorage["todos-nanny-ts"]'))
  expect({ ...todos[0], id: typeof todos[0].id }).toEqual({
    id: 'number',
    title: 'one',
    completed: false,
  })
})

test('a double click removes one todo', async ({ page }) => {
  await row(page, 0).hover()
  await row(page, 0).locator('.destroy').dblclick()
  await expect(titles(page)).toHaveText(['two', 'three'])
})

for (const key of ['Enter', 'Escape']) {
  test(`after ${key} ends an edit, its todo has the focus`, async ({ page }) => {
    await titles(page).nth(1).dblclick()
    await page.keyboard.press(key)
    await expect(titles(page).nth(1)).toBeFocused()
  })
}
