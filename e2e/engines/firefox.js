// Firefox, through Puppeteer and WebDriver BiDi. It gives what page.js needs of a tab.

import puppeteer from 'puppeteer-core'

export async function launch() {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: process.env.FIREFOX_PATH,
    defaultViewport: { width: 1280, height: 720 },
  })
  return { newTab: async () => tabOf(await browser.newPage()), close: () => browser.close() }
}

function tabOf(page) {
  const actions = {
    keyDown: key => page.keyboard.down(key),
    keyUp: key => page.keyboard.up(key),
    move: ({ x, y }) => page.mouse.move(x, y),
    buttonDown: button => page.mouse.down({ button }),
    buttonUp: button => page.mouse.up({ button }),
    doubleClick: ({ x, y }) => page.mouse.click(x, y, { count: 2 }),
  }
  return {
    goto: url => page.goto(url),
    reload: () => page.reload(),
    close: () => page.close(),
    run: (expression, isInFrame) => (isInFrame ? page.frames()[1] : page).evaluate(expression),
    async perform(steps) {
      await page.bringToFront()
      for (const [name, input] of steps) await actions[name](input)
    },
  }
}
