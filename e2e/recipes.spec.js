import { examples } from '../scripts/examples.js'
import { openExample } from './examples.js'
import { expect, test } from './fixtures.js'

/** What each recipe must do, by its heading. */
const checks = {
  async 'A validated form'(page) {
    await page.fill('[name=email]', 'a@example.test')
    await page.fill('[name=password]', 'whistling')
    await page.locator('[name=again]').pressSequentially('whistlin\n')
    await expect(page.locator('[role=alert]')).toHaveText('The passwords differ.')
    await page.keyboard.type('g\n')
    await expect(page.locator('h1')).toHaveText('Welcome, a@example.test')
  },

  async 'A dialog'(page) {
    await page.click('text=Empty the inbox')
    await page.keyboard.press('Escape')
    await expect(page.locator('dialog')).toHaveCount(0)
    await expect(page.locator('h1')).toHaveText('3 letters')
    await page.click('text=Empty the inbox')
    await page.click('text=Delete them')
    await expect(page.locator('h1')).toHaveText('0 letters')
  },

  async 'Search as you type'(page) {
    await page.locator('input').pressSequentially('Cha')
    await expect(page.locator('li')).toHaveText(['matcha', 'sencha'])
  },

  async 'A chart from another library'(page) {
    await page.dblclick('button')
    const bars =
      await page.evaluate(`import(location.origin + '/node_modules/chart.js/auto/auto.js')
      .then(({ Chart }) => Object.values(Chart.instances).map(chart => chart.data.labels.length))`)
    expect(bars).toEqual([5])
  },

  async 'Drag to reorder'(page) {
    const from = await page.locator('li').nth(1).boundingBox()
    await page.mouse.move(100, from.y + from.height / 2)
    await page.mouse.down()
    for (let step = 1; step <= 8; step++) {
      await page.mouse.move(100, from.y + from.height * (0.5 - step / 6))
      await page.waitForTimeout(60)
    }
    await page.mouse.up()
    await expect(page.locator('p')).toHaveText('First: Boil')
    await expect(page.locator('li')).toHaveText(['Boil', 'Pour', 'Drink'])
  },

  async 'A component with its own state'(page) {
    await page.click('text=Wrens')
    await page.click('text=Swap')
    await page.click('text=Wrens')
    await expect(page.locator('p')).toHaveText(['Wrens: 2', 'Robins: 0'])
  },

  async 'Editing in place'(page) {
    for (const [text, key] of [
      ['Bo', 'Enter'],
      ['Cy', 'Escape'],
      ['Di', 'Tab'],
    ]) {
      await page.click('button')
      await page.keyboard.type(text)
      await (key === 'Tab' ? page.click('p') : page.keyboard.press(key))
      await expect(page.locator('button')).toHaveText(key === 'Tab' ? 'Di' : 'Bo')
    }
    await expect(page.locator('p')).toHaveText('Saved 2 times')
  },

  async 'A timer that stops'(page) {
    await page.click('button')
    await expect(page.locator('h1')).toHaveText('0')
    await page.waitForTimeout(1200)
    await expect(page.locator('h1, button')).toHaveText(['0', 'Start'])
  },

  async 'A dark-mode switch that is saved'(page) {
    await page.click('input')
    await page.reload()
    await expect(page.locator('html')).toHaveAttribute('style', /dark/)
  },

  async 'Sending a change, and undoing it if the server refuses'(page) {
    await page.click('text=Book B')
    await expect(page.locator('p')).toHaveText('Seat B is taken.')
    await page.click('text=Book C')
    await expect(page.locator('h1')).toHaveText('Yours: C')
  },

  async 'Animating in and out'(page) {
    await page.click('text=Brew')
    const leaving = await page.locator('li').evaluate(row => {
      row.querySelector('button').click()
      return row.isConnected && row.getAnimations().map(one => one.animationName)
    })
    expect(leaving).toEqual(['leave'])
    await expect(page.locator('li')).toHaveCount(0)
  },

  async 'View transitions'(page) {
    await page.click('button')
    await expect(page.locator('li')).toHaveText(['Sencha', 'Mint', 'Assam'])
  },

  async 'A list of 100,000 rows'(page) {
    await expect(page.locator('section')).toContainText('Row 10')
    await page.locator('section').evaluate(box => box.scrollTo(0, box.scrollHeight))
    await expect(page.locator('section')).toContainText('Row 100000')
    expect(await page.locator('section div').evaluateAll(all => all.length)).toBeLessThan(30)
  },

  async 'Changing one key of the query'(page) {
    await page.click('a')
    await page.locator('input').pressSequentially('tea')
    await page.reload()
    await expect(page.locator('p')).toHaveText('Showing tea, by price')
  },

  async 'Signing out with several tabs open'(page, newTab) {
    await page.click('text=Sign in')
    await page.fill('textarea', 'Secret')
    const other = await newTab()
    await other.goto('/')
    await other.click('text=Sign out')
    await expect(page.locator('button')).toHaveText('Sign in')
    expect(await page.evaluate('localStorage.desk')).toBe('{"user":null,"note":""}')
  },

  async 'A custom element'(page) {
    await page.keyboard.press('Tab')
    await page.keyboard.press('Enter')
    const text = await page.locator('click-counter').evaluate(async element => {
      document.body.append(element)
      element.setAttribute('label', 'Wrens')
      await null
      return element.shadowRoot.textContent.trim()
    })
    expect(text).toBe('Wrens: 1')
  },
}

for (const example of examples.filter(({ file }) => file === 'docs/recipes.md')) {
  test(example.heading, async ({ page, host, newTab }) => {
    await openExample(example, page, host)
    await checks[example.heading](page, newTab)
    expect(host.warnings).toEqual([])
  })
}
