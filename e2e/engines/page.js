// Playwright cannot drive a system's own Firefox or WebKit. This offers the part of its Page and
// Locator that the tests use, on a tab from firefox.js or webkit.js, so that each test is written once.

import { expect } from '@playwright/test'
import { centreOf, find } from './in-page.js'

const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds))

/** Retries until `attempt` stops throwing. */
async function eventually(attempt) {
  let result
  await expect(async () => {
    result = await attempt()
  }).toPass({ intervals: [20, 50, 100], timeout: 15_000 })
  return result
}

function stroke(combination) {
  const keys = combination.replace('ControlOrMeta', 'Control').split(/\+(?=.)/)
  return [...keys.map(key => ['keyDown', key]), ...keys.toReversed().map(key => ['keyUp', key])]
}

class Scope {
  constructor(page, steps = [], isInFrame = false) {
    Object.assign(this, { page, steps, isInFrame })
  }

  narrow(step) {
    return new Locator(this.page ?? this, [...this.steps, step], this.isInFrame)
  }

  locator = css => this.narrow(css.startsWith('text=') ? { name: css.slice(5) } : { css })
  getByRole = (role, options) => this.narrow({ role, ...options })
  getByLabel = (name, options) => this.narrow({ isLabel: true, name, ...options })
  getByText = (name, options) => this.narrow({ name, ...options })
}

export class Locator extends Scope {
  nth = index => this.narrow({ index })
  first = () => this.nth(0)
  last = () => this.nth(-1)

  evaluateAll(callback, input) {
    const call = `(${callback})((${find})(${JSON.stringify(this.steps)}), ${JSON.stringify(input)})`
    return this.page.run(call, this.isInFrame)
  }

  async evaluate(callback, input) {
    await eventually(async () => expect(await this.evaluateAll(all => all.length)).toBe(1))
    return this.evaluateAll(`([element], input) => (${callback})(element, input)`, input)
  }

  allTextContents = () => this.evaluateAll(all => all.map(element => element.textContent))
  inputValue = () => this.evaluate(element => element.value)
  focus = () => this.evaluate(element => element.focus())
  scrollIntoViewIfNeeded = () => this.evaluate(centreOf)
  hover = async () => this.page.tab.perform([['move', await this.centre()]])
  dblclick = async () => this.page.tab.perform([['doubleClick', await this.centre()]])
  check = () => this.click()
  uncheck = () => this.click()

  boundingBox = () => this.evaluate(element => element.getBoundingClientRect().toJSON())

  async centre() {
    const { x, y } = await this.evaluate(centreOf)
    if (!this.isInFrame) return { x, y }
    const frame = await this.page.locator('iframe').boundingBox()
    return { x: Math.round(x + frame.x), y: Math.round(y + frame.y) }
  }

  async click({ modifiers = [], button = 'left' } = {}) {
    await this.page.tab.perform([
      ['move', await this.centre()],
      ...modifiers.map(key => ['keyDown', key]),
      ['buttonDown', button],
      ['buttonUp', button],
      ...modifiers.map(key => ['keyUp', key]),
    ])
  }

  async press(key) {
    await this.focus()
    await this.page.keyboard.press(key)
  }

  async pressSequentially(text) {
    await this.focus()
    await this.page.keyboard.type(text)
  }

  async fill(text) {
    await this.press('Control+a')
    await (text ? this.page.keyboard.type(text) : this.page.keyboard.press('Backspace'))
  }
}

export class Page extends Scope {
  constructor(tab, origin) {
    super()
    Object.assign(this, { tab, origin })
  }

  keyboard = {
    press: key => this.tab.perform(stroke(key)),
    type: text => this.tab.perform([...text].flatMap(key => stroke(key === '\n' ? 'Enter' : key))),
  }

  mouse = {
    move: (x, y) => this.tab.perform([['move', { x: Math.round(x), y: Math.round(y) }]]),
    down: () => this.tab.perform([['buttonDown', 'left']]),
    up: () => this.tab.perform([['buttonUp', 'left']]),
  }

  /** Results travel as JSON, which both drivers carry unchanged. */
  async run(expression, isInFrame) {
    const asText = `Promise.resolve(${expression}).then(value => JSON.stringify({ value }))`
    return JSON.parse(await this.tab.run(asText, isInFrame)).value
  }

  evaluate(code, input) {
    return this.run(typeof code === 'string' ? `(${code})` : `(${code})(${JSON.stringify(input)})`)
  }

  /** On a busy machine, WebKit's driver may come back before the page's modules have run. */
  async goto(path) {
    await this.tab.goto(new URL(path, this.origin).href)
    await eventually(async () =>
      expect(await this.evaluate('document.readyState')).toBe('complete'),
    )
  }

  reload = () => this.tab.reload()
  goBack = () => this.traverse(-1)
  goForward = () => this.traverse(1)
  waitForTimeout = pause
  frameLocator = () => new Scope(this, [], true)

  /** The drivers' own commands wait for a page load, which a router's entries do not have. */
  async traverse(distance) {
    await this.evaluate(distance => {
      window.isLeaving = true
      addEventListener('popstate', () => delete window.isLeaving, { once: true })
      addEventListener('pagehide', () => delete window.isLeaving, { once: true })
      setTimeout(() => history.go(distance))
    }, distance)
    const hasArrived = '!window.isLeaving && document.readyState === "complete"'
    await eventually(async () => expect(await this.evaluate(hasArrived)).toBe(true))
  }
}

for (const name of ['click', 'dblclick', 'focus', 'press', 'fill']) {
  Page.prototype[name] = function (selector, input) {
    return this.locator(selector).first()[name](input)
  }
}
