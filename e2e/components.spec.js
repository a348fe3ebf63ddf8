import { expect, SITE, test } from './fixtures.js'

test('three comboboxes each search, by keyboard and by pointer', async ({ page }) => {
  await page.goto(`${SITE}demos/combobox/`)
  await page.locator('#from').pressSequentially('ber')
  await expect(page.locator('[role=option]')).toHaveText(['Berlin', 'Bern'])
  await page.keyboard.press('ArrowUp')
  await expect(page.locator('#from')).toHaveAttribute('aria-activedescendant', 'from-1')
  await page.keyboard.press('Enter')
  await page.locator('#to').pressSequentially('osl')
  await page.click('#to-0')
  await expect(page.locator('#to')).toBeFocused()
  await page.locator('#via').pressSequentially('xyz')
  await page.keyboard.press('Escape')
  await expect(page.locator('#via')).toHaveValue('')
  await expect(page.locator('output')).toHaveText('Bern → Oslo')
})

test("a component keeps its text and focus through its parent's renders", async ({
  page,
  open,
}) => {
  await open(({ Nanny, component, html }) => {
    const Field = component(
      '',
      (text, Update, { key }) =>
        html`<input id=${key} value=${text} oninput=${event => Update(event.target.value.replace(/\d/, ''))}>`,
    )
    return Nanny([...'ab'], { View: keys => keys.map(key => Field({ key })) })
  })
  await page.locator('#a').pressSequentially('t1')
  await page.evaluate(() => void Update([...'cba']))
  await page.keyboard.type('ea')
  await expect(page.locator('#a')).toHaveValue('tea')
})

test('widgets take over their tags, and one is a field of its form', async ({ page }) => {
  await page.goto(`${SITE}demos/widgets/`)
  await page.press('[type=range]', 'ArrowRight')
  await expect(page.locator('recipe-scaler li').first()).toHaveText('312.5 g flour')
  await page
    .locator('star-rating')
    .evaluate(stars => stars.shadowRoot.querySelectorAll('button')[4].click())
  await page.click('text=Send')
  await expect(page.locator('output')).toContainText('stars=5')
  await page.click('text=Reset')
  await page.click('text=Send')
  await expect(page.locator('output')).toContainText('stars=3')
})
