import { examples, isWhole } from '../scripts/examples.js'
import { openExample } from './examples.js'
import { ENGINE, expect, test } from './fixtures.js'

/** What each example in the README and the guide must do, by its heading. */
const checks = {
  async 'nanny-ts'(page) {
    await page.click('button')
    await page.reload()
    await expect(page.locator('h1')).toHaveText('1')
  },
  'Hello World': page => expect(page.locator('h1')).toHaveText('Hello World'),
  async 'Changing the state'(page) {
    await page.dblclick('text=Add five')
    await expect(page.locator('p')).toHaveText('That is plenty.')
    await page.click('text=Reset')
    await expect(page.locator('h1')).toHaveText('0')
  },
  async 'Forms and lists'(page) {
    await page.locator('input').pressSequentially('Tea\nMilk\n')
    await page.click('text=Remove')
    await expect(page.locator('li')).toHaveText(['Milk Remove'])
  },
  async 'Computed values'(page) {
    await page.click('button')
    await expect(page.locator('p')).toHaveText('3 cups cost £9')
  },
  async Saving(page) {
    if (ENGINE === 'chromium') await page.clock.setFixedTime(0)
    await page.click('button')
    await page.reload()
    await expect(page.locator('h1')).toHaveText('Glasses today: 1')
  },
  async 'Fetching data'(page, host) {
    await expect(page.locator('p')).toHaveText(/JSON|expected pattern/)
    host.routes['/outside/'] = (_request, response) => response.end('{ "stargazers_count": 12 }')
    await page.click('text=Try again')
    await expect(page.locator('p')).toHaveText('µhtml has 12 stars.')
  },
  async 'A saved app with pages'(page) {
    await page.click('text=Sunday')
    await page.fill('textarea', 'Walk')
    await page.reload()
    await expect(page.locator('textarea')).toHaveValue('Walk')
    await page.click('text=Done')
    await expect(page.locator('li').last()).toHaveText('Sunday Walk')
  },
  async 'An error boundary'(page) {
    await page.click('text=Break it')
    await expect(page.locator('[role=alert]')).toContainText('null')
    await page.click('text=Start again')
    await expect(page.locator('h1')).toHaveText('ADA')
  },
  async TypeScript(page) {
    await page.dblclick('button')
    await expect(page.locator('h1')).toHaveText('Scores: 3, 3')
  },
}

for (const [index, example] of examples.entries()) {
  const { file, heading } = example
  if (!isWhole(example) || file === 'docs/recipes.md') continue

  test(`${file}: ${heading} (${index})`, async ({ page, host }) => {
    await openExample(example, page, host)
    if (/README|guide/.test(file) || heading === 'An error boundary')
      await checks[heading](page, host)
    else expect(await page.evaluate('window.hasRun')).toBe(true)
    expect(host.warnings).toEqual([])
  })
}
