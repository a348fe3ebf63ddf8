// WebKit, through Selenium and WebKitWebDriver. It gives what page.js needs of a tab.

import { Builder, Button, Key } from 'selenium-webdriver'
import { findFreePort } from 'selenium-webdriver/net/portprober.js'
import { DriverService } from 'selenium-webdriver/remote/index.js'

/** `ArrowLeft` is `Key.ARROW_LEFT`. */
function keyOf(name) {
  if (name.length === 1) return name
  return name === 'Backspace' ? Key.BACK_SPACE : Key[name.replace(/\B[A-Z]/g, '_$&').toUpperCase()]
}

const actions = {
  keyDown: (chain, key) => chain.keyDown(keyOf(key)),
  keyUp: (chain, key) => chain.keyUp(keyOf(key)),
  move: (chain, { x, y }) => chain.move({ x, y, duration: 0 }),
  buttonDown: (chain, button) => chain.press(Button[button.toUpperCase()]),
  buttonUp: (chain, button) => chain.release(Button[button.toUpperCase()]),
  doubleClick: (chain, point) => actions.move(chain, point).press().release().press().release(),
}

export async function launch() {
  const port = await findFreePort()
  const service = new DriverService(process.env.WEBKIT_DRIVER_PATH, {
    port,
    args: [`--port=${port}`],
    loopback: true,
  })
  const driver = await new Builder()
    .usingServer(await service.start())
    .withCapabilities({ browserName: 'MiniBrowser' })
    .build()
  // The session would end with its last tab, so this one stays open.
  const home = await driver.getWindowHandle()
  let current = home

  async function use(handle) {
    if (current !== handle) await driver.switchTo().window(handle)
    current = handle
    return driver
  }

  async function run(expression, isInFrame) {
    if (isInFrame) await driver.switchTo().frame(0)
    try {
      return await driver.executeScript(`return ${expression}`)
    } finally {
      if (isInFrame) await driver.switchTo().defaultContent()
    }
  }

  return {
    async newTab() {
      // A new tab opens behind the others, where input never arrives.
      await (await use(home)).switchTo().newWindow('window')
      const handle = await driver.getWindowHandle()
      current = handle
      return {
        goto: async url => (await use(handle)).get(url),
        reload: async () => (await use(handle)).navigate().refresh(),
        close: async () => (await use(handle)).close(),
        run: (...inputs) => use(handle).then(() => run(...inputs)),
        async perform(steps) {
          const chain = (await use(handle)).actions()
          for (const [name, input] of steps) actions[name](chain, input)
          await chain.perform()
        },
      }
    },
    async close() {
      await driver.quit()
      await service.kill()
    },
  }
}
