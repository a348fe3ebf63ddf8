import { existsSync, readdirSync, readFileSync } from 'node:fs'
import AxeBuilder from '@axe-core/playwright'
import lzString from 'lz-string'
import { createServer } from 'vite'
import { examples, isWhole } from '../scripts/examples.js'
import { expect, ROOT, SITE, test } from './fixtures.js'

const folders = readdirSync(`${ROOT}/demos`).filter(name =>
  existsSync(`${ROOT}/demos/${name}/index.html`),
)
const manual = readdirSync(`${ROOT}/site/docs`).filter(name => name.endsWith('.html'))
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
  async 'docs/guide.html'(page) {
    await page.getByLabel('Search').fill('save')
    await expect(page.locator('.results a').first()).toBeVisible()
  },
  async 'demos/realworld/'(page) {
    await page.getByRole('link', { name: 'Sign up' }).click()
    await page.getByRole('button', { name: 'Sign up' }).click()
    await expect(page.locator('.error-messages')).toBeVisible()
  },
  'demos/playground/': page => page.getByRole('button', { name: 'Share' }).click(),
}

for (const path of [
  '',
  ...folders.map(name => `demos/${name}/`),
  ...manual.map(name => `docs/${name}`),
]) {
  test(`/${path} is accessible, fits a phone, and stays inside the site`, async ({
    page,
    host,
  }) => {
    const requests = []
    page.on('request', request => requests.push(request.url()))
    await page.goto(SITE + path)
    await expect(page.locator('h1')).toBeVisible()
    if (demos.includes(path.split('/')[1])) {
      const links = await page
        .locator('html > aside a')
        .evaluateAll(all => all.map(link => link.href))
      const home = host.origin + SITE
      expect(links).toEqual([home, `${home}demos/playground/?example=${path.split('/')[1]}`])
    }
    await fill[path]?.(page)

    for (const [colorScheme, width] of [
      ['light', 1280],
      ['dark', 375],
    ]) {
      await page.emulateMedia({ colorScheme })
      await page.setViewportSize({ width, height: 800 })
      const tags = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa']
      const { violations } = await new AxeBuilder({ page })
        .options({ resultTypes: ['violations'] })
        .withTags(tags)
        // The faster mode cannot see into the playground's frame.
        .setLegacyMode(path !== 'demos/playground/')
        // The spreadsheet's hundred rows are alike.
        .exclude('.sheet tbody tr:nth-child(n + 6)')
        .analyze()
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
  await expect(page.locator('.reasons')).toHaveText(/[\d.]+× Preact's.* [\d.]+ kB/s)
  await expect(page.locator('.prose')).toHaveText(/(\d kB.*){3}/s)
  await page.getByRole('button', { name: 'One more' }).press('Enter')
  await page.reload()
  await expect(page.locator('#tea h2')).toHaveText('Cups of tea: 1')
  await expect(page.locator('.example .tok-keyword').first()).toHaveText('import')
  // Its own styles win over the shared ones, which would make it 576 pixels wide.
  expect((await page.locator('body').boundingBox()).width).toBeGreaterThan(900)
})

test('the gallery links to every demo, shows its source, and opens it in the playground', async ({
  page,
}) => {
  await page.goto(SITE)
  for (const name of demos) {
    const card = page.locator('li', { has: page.locator(`[href="demos/${name}/"]`) })
    await card.locator('img').scrollIntoViewIfNeeded()
    await expect
      .poll(() => card.locator('img').evaluate(image => image.naturalWidth))
      .toBeGreaterThanOrEqual(600)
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
    const answers = await Promise.all(
      ['teas/assam/', 'teas/cola/', 'menu/'].map(path => fetch(`${origin}demos/teahouse/${path}`)),
    )
    expect(answers.map(({ status }) => status)).toEqual([200, 404, 200])
    expect(await answers[0].text()).toContain('<h1>Assam</h1>')
    await page.goto(answers[0].url)
    await page.fill('input', '4')
    await expect(page.locator('output')).toHaveText('10 g')
    const download = await fetch(`${origin}dist/nanny.js`)
    expect(await download.text()).toBe(readFileSync(`${ROOT}/dist/nanny.js`, 'utf8'))
    await page.goto(`${origin}demos/board/`)
    await expect(page.getByRole('status')).toHaveText('Online')
    await page.goto(`${origin}docs/`)
    await page.getByLabel('Search').fill('migrate')
    await page.locator('.results a').first().click()
    await expect(page.locator('h1')).toHaveText('Storage')
    const [answer] = await Promise.all([
      page.waitForResponse('**/api/tags'),
      page.goto(`${origin}demos/realworld/`),
    ])
    expect((await answer.json()).tags).toContain('tea')
    await page.goto(`${origin}demos/playground/?example=todomvc`)
    await expect(page.frameLocator('iframe').locator('h1')).toHaveText('todos')
  } finally {
    await page.close()
    await server.close()
  }
})

test('the manual is reached from the gallery, highlighted, and searched', async ({ page }) => {
  await page.goto(SITE)
  await page.getByRole('link', { name: 'Read the guide' }).click()
  await expect(page.locator('pre .tok-keyword').first()).toHaveText('import')
  await page.getByLabel('Search').fill('<b>zzzz')
  await expect(page.getByRole('status')).toHaveText('Nothing found.')
  await page.getByLabel('Search').fill('debounce')
  await expect(page.locator('.results a')).toHaveText([/Search as you type/])
  await page.keyboard.press('Enter')
  await expect(page.locator('#search-as-you-type')).toBeInViewport()
  await expect(page.locator('nav [aria-current]')).toHaveText('Recipes')
})

test("the search finds the page for a reader's own words", async ({ page }) => {
  await page.goto(`${SITE}docs/`)
  for (const [query, target] of Object.entries({
    computed: /^guide.html#computed/,
    lifecycle: /^reference.html#.*lifecycle/,
    ssr: /^server.html/,
    'how do I fetch data': /^(loading|guide).html#fetching/,
  })) {
    await page.getByLabel('Search').fill(query)
    await expect(page.locator('.results a').first()).toHaveAttribute('href', target)
    await expect(page.locator('.results mark').first()).toBeVisible()
  }
})

test('the search works by keyboard, and closes on a click outside', async ({ page }) => {
  await page.goto(`${SITE}docs/guide.html`)
  await page.keyboard.press('/')
  await page.keyboard.type('undo')
  const second = page.locator('.results a').nth(1)
  await expect(second).toBeVisible()
  await page.mouse.click(5, 400)
  await expect(second).toBeHidden()
  for (const key of ['/', 'ArrowDown', 'ArrowDown']) await page.keyboard.press(key)
  const href = await second.getAttribute('href')
  await page.keyboard.press('Enter')
  await expect(page).toHaveURL(`${SITE}docs/${href}`)
})

test('a page has its contents, its neighbours, and buttons that copy', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await page.goto(`${SITE}docs/guide.html`)
  await expect(page.locator('#list-of-pages h2')).toHaveText(['Learn', 'Grow', 'Look up'])
  await expect(page.locator('.contents a')).toHaveText(
    await page.locator('main h2').allTextContents(),
  )
  await page.getByRole('button', { name: 'Copy' }).first().click()
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    await page.locator('pre').first().textContent(),
  )
  await page.locator('[rel=next]').click()
  await expect(page.locator('[rel=prev]')).toHaveText('Previous Guide')
})

test('each whole example runs in the playground, with no warning or error', async ({
  page,
  host,
}) => {
  test.setTimeout(400_000)
  host.routes['/outside/'] = (_request, response) => response.end('{}')
  function keptHere(link) {
    const [address, code] = link.split('#code=')
    const files = lzString.decompressFromEncodedURIComponent(code)
    const local = files.replaceAll('https://', `${host.origin}/outside/`)
    return `${address}#code=${lzString.compressToEncodedURIComponent(local)}`
  }
  const links = []
  for (const name of manual) {
    await page.goto(`${SITE}docs/${name}`)
    links.push(...(await page.locator('.try a').evaluateAll(all => all.map(link => link.href))))
  }
  expect(links).toHaveLength(examples.filter(isWhole).length)
  for (const link of links) {
    await page.goto('about:blank')
    await page.goto(keptHere(link))
    // An example draws something, or logs something.
    const shown = async () =>
      (await page.frameLocator('iframe').locator('body').innerHTML())
        .replace(/<script.*<\/script>/s, '')
        .trim() + (await page.getByRole('log').innerText())
    await expect
      .poll(shown, { message: await page.locator('.cm-content').innerText() })
      .not.toBe('')
    await expect(page.getByRole('log').locator('.warn, .error')).toHaveCount(0)
  }
})

for (const file of ['sections.json', 'find.js']) {
  test(`the search recovers when ${file} fails once, and Enter waits for it`, async ({
    page,
    errors,
  }) => {
    await page.route(`**/${file}`, route => route.abort(), { times: 1 })
    await page.goto(`${SITE}docs/`)
    await page.getByLabel('Search').fill('debounce')
    await expect(page.getByRole('status')).toContainText('could not be loaded')
    await page.keyboard.press('Enter')
    await expect(page).toHaveURL(/#search-as-you-type$/)
    expect(errors.splice(0).filter(text => !text.includes('ERR_FAILED'))).toEqual([])
  })
}

test("on a phone, none of the guide's code is hidden", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 750 })
  await page.goto(`${SITE}docs/guide.html`)
  const hidden = await page
    .locator('pre')
    .evaluateAll(all => all.map(block => block.scrollWidth - block.clientWidth))
  expect(new Set(hidden)).toEqual(new Set([0]))
})
