// The pictures on the home page's cards: a screenshot of each built demo.

import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { chromium } from '@playwright/test'
import sirv from 'sirv'
import { installEngine } from './browsers.js'

const type = (page, text) => page.locator('input').first().pressSequentially(text)

async function clickAt(locator, ...points) {
  for (const [x, y] of points) await locator.click({ position: { x, y } })
}

/** Some demos are empty until they are used. */
const POSES = {
  notes: page => type(page, 'Warm the pot\nBuy more Assam\n'),
  'mini-todos': page => type(page, 'Warm the pot\nBuy more Assam\n'),
  todomvc: page => type(page, 'Warm the pot\nBuy more Assam\n'),
  combobox: page => type(page, 'b'),
  '7guis-temperature': page => type(page, '100'),
  '7guis-circle-drawer': page => clickAt(page.locator('svg'), [80, 50], [260, 110], [400, 60]),
}

/** These need a wide window to show their layout. */
const WIDE = ['board', 'realworld']

/** These are still loading or reacting once their heading shows. */
const SLOW = [...Object.keys(POSES), ...WIDE, 'search']

export async function takePictures(names) {
  const executablePath = installEngine('chromium') ?? chromium.executablePath()
  if (!existsSync(executablePath)) {
    console.warn('The cards will have no pictures. Install Chromium, or set CHROMIUM_PATH.')
    return
  }
  const server = createServer(sirv('site', { dev: true })).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const browser = await chromium.launch({ executablePath })
  try {
    const page = await browser.newPage()
    for (const name of names) {
      const width = WIDE.includes(name) ? 960 : 600
      await page.setViewportSize({ width, height: width * 0.625 })
      await page.goto(`http://127.0.0.1:${server.address().port}/demos/${name}/`)
      await page.locator('h1').first().waitFor()
      await POSES[name]?.(page)
      if (SLOW.includes(name)) await page.waitForTimeout(700)
      const style = 'html > aside { display: none !important }'
      await page.screenshot({ path: `site/pictures/${name}.jpg`, quality: 80, style })
    }
  } finally {
    await browser.close()
    server.close()
  }
}

/** `npm start` needs no browser, so it shows the last build's pictures, or else the icon. */
export const pictures = {
  name: 'pictures',
  configureServer(server) {
    server.middlewares.use((request, _response, next) => {
      const built = `/site${request.url}`
      const isPicture = /^\/pictures\/[\w-]+\.jpg$/.test(request.url)
      if (isPicture) request.url = existsSync(`.${built}`) ? built : '/demos/icon.svg'
      next()
    })
  },
}
