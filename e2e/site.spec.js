import { existsSync, readdirSync, readFileSync } from 'node:fs'
import AxeBuilder from '@axe-core/playwright'
import { createServer } from 'vite'
import { expect, ROOT, SITE, test } from './fixtures.js'

const folders = readdirSync(`${ROOT}/demos`).filter(name =>
  existsSync(`${ROOT}/demos/${name}/index.html`),
)
const demos = folders.filter(name => name !== 'playground')

/** Brings a page to a state that shows more of it. */
const fill = {
  '': page => page.locator('summary').last().click(),
  'demos/notes/': page => page.locator('input').pressSequentially(`${'long'.repeat(30)}\n`),
  'demos/cart/': page => page.getByLabel('Add Coffee').click(),
  async 'demos/todomvc/'(page) {
    await page.locator('.new-todo').pressSequentially(`${'long'.repeat(30)}\nshort\n`)
    await page.locator('.toggle').first().check()
  },
  'demos/playground/': page => page.getByRole('button', { name: 'Share' }).click(),
}

for (const path of ['', ...folders.map(name => `demos/${name}/`)]) {
  test(`/${path} is accessible, fits a phone, and stays inside the site`, async ({
    page,
    host,
  }) => {
    const requests = []
    page.on('request', request => requests.push(request.url()))
    await page.goto(SITE + path)
    await expect(page.locator('h1')).toBeVisible()
    await fill[path]?.(page)

    for (const [colorScheme, width] of [
      ['light', 1280],
      ['dark', 375],
    ]) {
      await page.emulateMedia({ colorScheme })
      await page.setViewportSize({ width, height: 800 })
      const tags = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa']
      const { violations } = await new AxeBuilder({ page }).withTags(tags).analyze()
      expect(
        violations.flatMap(({ id, nodes }) => nodes.map(node => `${id}: ${node.html}`)),
      ).toEqual([])
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width)
    }
    expect(
      requests.filter(url => !url.startsWith(host.origin + SITE) && !url.startsWith('data:')),
    ).toEqual([])
  })
}

test("the gallery's example runs beside its code, and remembers", async ({ page }) => {
  await page.goto(SITE)
  await page.getByRole('button', { name: 'One more' }).press('Enter')
  await page.reload()
  await expect(page.locator('#tea h2')).toHaveText('Cups of tea: 1')
  await expect(page.locator('.example .tok-keyword').first()).toHaveText('import')
})

test('the gallery links to every demo, shows its source, and opens it in the playground', async ({
  page,
}) => {
  await page.goto(SITE)
  for (const name of demos) {
    const card = page.locator('li', { has: page.locator(`[href="demos/${name}/"]`) })
    await card.locator('summary').press('Enter')
    const source = readFileSync(`${ROOT}/demos/${name}/index.html`, 'utf8')
    expect(await card.locator('pre').first().textContent()).toBe(source)
    await expect(card.locator('.button')).toHaveAttribute(
      'href',
      `demos/playground/?example=${name}`,
    )
  }
})

test('the development server serves the gallery, the demos and the playground', async ({
  page,
}) => {
  const server = await createServer({ root: ROOT, logLevel: 'error', server: { port: 0 } })
  const [origin] = (await server.listen()).resolvedUrls.local
  try {
    await page.goto(origin)
    await expect(page.locator('#tea h2')).toHaveText('Cups of tea: 0')
    for (const name of demos) {
      await page.goto(`${origin}demos/${name}/`)
      await expect(page.locator('h1')).toBeVisible()
    }
    await page.goto(`${origin}demos/playground/?example=todomvc`)
    await expect(page.frameLocator('iframe').locator('h1')).toHaveText('todos')
  } finally {
    await page.close()
    await server.close()
  }
})
