// A custom element with `formValue` behaves as a built-in field does.

import { expect, onlyIn, test } from './fixtures.js'

function rating({ define, html }, options) {
  function rate(Update, value) {
    Update({ value })
    Update.Element.setCustomValidity(value < 2 ? 'Too few' : '')
    Update.Emit('change')
  }
  const View = (_state, Update) =>
    [1, 2].map(
      stars => html`<button type="button" onclick=${() => rate(Update, stars)}>${stars}</button>`,
    )
  define('x-rating', { value: null, disabled: false, View }, { formValue: 'value', ...options })
  window.field = document.querySelector('x-rating')
  window.buttons = () => (field.shadowRoot ?? field).querySelectorAll('button')
  window.focused = () => (field.shadowRoot ?? document).activeElement?.textContent
  window.sent = () => new FormData(document.forms[0]).get('stars')
}

const head = `<form><input id="before"><label for="field">Stars</label>
  <fieldset><x-rating id="field" name="stars" required></x-rating></fieldset></form>`

for (const shadow of [true, false]) {
  test(`its label, focus() and Tab reach its first control, with shadow: ${shadow}`, async ({
    page,
    open,
  }) => {
    await open(rating, { head, input: { shadow } })
    for (const reach of [
      () => page.click('label'),
      () => page.evaluate('field.focus()'),
      () => page.keyboard.press('Tab'),
    ]) {
      await page.focus('#before')
      await reach()
      expect(await page.evaluate('focused()')).toBe('1')
    }
    await page.keyboard.press('Tab')
    expect(await page.evaluate('focused()')).toBe('2')
  })
}

test('it is invalid while it is required and empty, or says so itself', async ({ page, open }) => {
  await open(rating, { head })
  const verdict = '[document.forms[0].checkValidity(), field.validity.valueMissing]'
  expect(await page.evaluate(verdict)).toEqual([false, true])
  expect(await page.evaluate('buttons()[0].click(), field.validationMessage')).toBe('Too few')
  expect(await page.evaluate(`buttons()[1].click(), ${verdict}`)).toEqual([true, false])
})

for (const [owner, props] of [
  ['document.querySelector("fieldset")', []],
  ['field', []],
  ['field', ['disabled']],
]) {
  test(`it is neither changed nor sent while ${owner} is disabled, with the props [${props}]`, async ({
    page,
    open,
  }) => {
    await open(rating, { head, input: { props } })
    await page.evaluate(`buttons()[1].click(), ${owner}.disabled = true`)
    expect(await page.evaluate('buttons()[0].click(), [field.value, sent()]')).toEqual([2, null])
    await page.evaluate(`${owner}.disabled = false`)
    expect(await page.evaluate('buttons()[0].click(), sent()')).toBe('1')
  })
}

test('a Blob is sent as a file', async ({ page, open }) => {
  await open(rating, { head })
  expect(await page.evaluate('field.value = new Blob(["tea"]), sent().text()')).toBe('tea')
})

test('it has its value, of the same type, after Back', async ({ page, open }) => {
  onlyIn(['chromium'], 'The other drivers keep the page alive, so nothing is restored.')
  await open(rating, { head })
  await page.evaluate('buttons()[1].click()')
  await page.goto('/dist/THIRD-PARTY-NOTICES.txt')
  await page.goBack()
  await expect.poll(() => page.evaluate('window.field?.value')).toBe(2)
})

test("it goes back when its parent's handler refuses the change", async ({ page, open }) => {
  await open(({ define, html, Nanny }) => {
    const step = Update => [Update(({ value }) => ({ value: value + 1 })), Update.Emit('change')]
    const View = ({ value }, Update) =>
      html`<button onclick=${() => step(Update)}>${value}</button>`
    define('x-step', { value: 0, View }, { props: ['value'], shadow: false })
    const limit = ({ target }) => Update(Math.min(target.value, 1))
    return Nanny(0, { View: n => html`<x-step .value=${n} onchange=${limit} />` })
  })
  for (let count = 0; count < 3; count++) await page.click('button')
  await expect(page.locator('button')).toHaveText('1')
})
