import { act, createElement } from 'react'
import { createRoot } from 'react-dom/client'
import { afterEach, expect, it, vi } from 'vitest'
import { mount } from '../../testing/page.js'
import { settled } from '../../testing/server.js'
import { html } from '../index.js'
import { define } from './index.js'

let made = 0
afterEach(() => document.body.replaceChildren())

function place(first, options, attributes = '') {
  const name = `x-${made++}`
  define(name, first, options)
  document.body.innerHTML = `<${name} ${attributes}></${name}>`
  return document.body.firstChild
}

const textOf = element => element.shadowRoot.textContent

it.each([
  [0, '3', 3],
  [7, 'many', 7],
  [false, '', true],
  [true, 'false', false],
  [[], '[1]', [1]],
  [{ a: 1 }, '{', { a: 1 }],
  [null, '3', '3'],
])('with the default %j reads %j as %j', (myValue, text, expected) => {
  const element = place({ myValue }, { props: ['myValue'] }, `my-value='${text}'`)
  expect(element.myValue).toEqual(expected)
  element.removeAttribute('my-value')
  expect(element.myValue).toBe(myValue)
  element.myValue = text
  expect(element.myValue).toEqual(expected)
})

it('shows props that are set together in one update, and makes none for equal values', async () => {
  const After = vi.fn()
  const element = place({ a: 1, b: 1, View: ({ a, b }) => a + b }, { props: ['a', 'b'], After })
  Object.assign(element, { a: 2, b: 3 })
  expect(textOf(element)).toBe('2')
  await null
  element.a = '2'
  await null
  expect([textOf(element), After.mock.calls.length, element.attributes.length]).toEqual(['5', 1, 0])
})

it('keeps a property that was set before the definition, over the attribute and saved data', () => {
  document.body.innerHTML = '<x-early n="1"></x-early>'
  const element = Object.assign(document.body.firstChild, { n: 2 })
  const LocalStorageArea = { getItem: () => '{"n":8,"other":9}', setItem() {} }
  const options = { props: ['n'], shadow: false, LocalStorageKey: 'k', LocalStorageArea }
  define('x-early', { n: 0, View: ({ n, other }) => `${n}${other}` }, options)
  expect(element.textContent).toBe('29')
})

it('outlasts a move, is destroyed when it leaves, and comes back with its state', async () => {
  const cleanup = vi.fn()
  const View = ({ n }, Update) => html`<b onclick=${() => Update({ n: n + 1 })}>${n}</b>`
  const element = place(() => ({ n: 0, View, Plugins: [() => cleanup] }))
  element.shadowRoot.firstChild.click()
  await document.body.append(element)
  expect(cleanup).not.toHaveBeenCalled()
  await element.remove()
  expect([cleanup.mock.calls.length, textOf(element)]).toEqual([1, ''])
  document.body.append(element)
  expect(textOf(element)).toBe('1')
})

it('reports a prop that breaks the view, and tries again with the next', async () => {
  const OnError = vi.fn()
  const View = ({ list, at }) => list[at].toUpperCase()
  const element = place({ list: [], at: 0, View }, { props: ['list', 'at'], OnError })
  for (const props of [{ list: ['a'] }, { at: 1 }, { list: ['a', 'b'] }])
    await Object.assign(element, props)
  expect([textOf(element), OnError.mock.calls.length]).toEqual(['B', 2])
})

it('tells a parent of an event in its first render, which can cancel it', () => {
  define('x-hello', { View: (_state, Update) => `${Update.Emit('hello', Update.Element.id)}` })
  const hear = vi.fn(event => event.preventDefault())
  const { find } = mount({ View: () => html`<p @hello=${hear}><x-hello id="me" /></p>` })
  expect([hear.mock.calls[0][0].detail, textOf(find('#me'))]).toEqual(['me', 'false'])
})

it('works in React', async () => {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true)
  const View = ({ n }, Update) => html`<b onclick=${() => Update.Emit('next', n + 1)} />`
  define('x-react', { n: 0, View }, { props: ['n'] })
  const onnext = vi.fn()
  const root = createRoot(document.body.appendChild(document.createElement('div')))
  await act(() => root.render(createElement('x-react', { n: '3', onnext })))
  document.querySelector('x-react').shadowRoot.firstChild.click()
  expect(onnext.mock.calls[0][0].detail).toBe(4)
  await act(() => root.unmount())
})

it('refuses a state that has no keys, and does nothing with no DOM', () => {
  expect(() => define('x-number', 5)).toThrow(/<x-number> must be a plain object/)
  vi.stubGlobal('customElements', undefined)
  expect(define('x-none', {})).toBeUndefined()
})

it('tells its form each value, and goes back to its attribute on a reset', () => {
  const setFormValue = vi.fn()
  // jsdom's forms know nothing of custom elements.
  const internals = vi.spyOn(HTMLElement.prototype, 'attachInternals')
  internals.mockReturnValue({ setFormValue })
  const element = place({ value: 0 }, { formValue: 'value' }, 'value="2"')
  const sent = () => setFormValue.mock.lastCall[0]
  const file = new Blob(['a'])
  expect(sent()).toBe('2')
  for (const [value, expected] of [
    [false, null],
    [null, null],
    [file, expect.any(File)],
    [[1], '[1]'],
  ]) {
    element.value = value
    expect(sent()).toEqual(expected)
  }
  element.formResetCallback()
  expect(sent()).toBe('2')
  element.removeAttribute('value')
  element.formResetCallback()
  expect(sent()).toBe('0')
  internals.mockRestore()
})

it('gives its defaults before it joins the page, and its last state after it has left', async () => {
  const element = place({ count: 1 }, { props: ['count'] })
  expect(document.createElement(element.localName).count).toBe(1)
  element.count = 2
  await null
  element.remove()
  await null
  expect(element.count).toBe(2)
})

it('tries a first render that throws once for each batch of props', async () => {
  const OnError = vi.fn()
  const View = ({ name }) => name.trim()
  const element = place(
    { a: 0, b: 0, name: null, View, OnError },
    { props: ['a', 'b', 'name'] },
    'a="1" b="2"',
  )
  await settled()
  Object.assign(element, { a: 3, b: 4 })
  await settled()
  expect(OnError).toHaveBeenCalledTimes(2)
})

it('takes an attribute as React writes it', () => {
  expect(place({ maxCount: 0 }, { props: ['maxCount'] }, 'maxcount="9"').maxCount).toBe(9)
})

it('has the members of a field, and tells its form why it is invalid', () => {
  const [setValidity, setFormValue] = [vi.fn(), vi.fn()]
  vi.spyOn(HTMLElement.prototype, 'attachInternals').mockReturnValue({
    setValidity,
    setFormValue,
    checkValidity: () => false,
  })
  const View = () => html`<button>One</button>`
  const element = place({ value: [], View }, { formValue: 'value' }, 'required')
  const button = element.shadowRoot.querySelector('button')
  expect(setValidity.mock.lastCall).toEqual([
    { valueMissing: true, customError: false },
    expect.stringMatching(/./),
    button,
  ])
  element.formStateRestoreCallback('{"$Set":[1]}', 'restore')
  element.setCustomValidity('Too few')
  expect([element.value, element.checkValidity(), ...setValidity.mock.lastCall]).toEqual([
    new Set([1]),
    false,
    { valueMissing: false, customError: true },
    'Too few',
    button,
  ])
  element.click()
  expect(element.shadowRoot.activeElement).toBe(button)
  Object.assign(element, { disabled: true, name: 'stars' }).formDisabledCallback()
  expect([button.disabled, element.name, element.required, setFormValue.mock.lastCall[0]]).toEqual([
    true,
    'stars',
    true,
    null,
  ])
})

it('lets only Tab through while it is a disabled field, and takes autofill as text', () => {
  const onkeydown = vi.fn()
  const View = () => html`<span tabindex="0" onkeydown=${onkeydown}></span>`
  const element = place({ value: '', View }, { formValue: 'value' }, 'disabled')
  for (const key of ['a', 'Tab']) {
    const event = new KeyboardEvent('keydown', { key, composed: true })
    element.shadowRoot.querySelector('span').dispatchEvent(event)
  }
  element.formStateRestoreCallback('"Ada"', 'autocomplete')
  expect([onkeydown.mock.calls.map(([{ key }]) => key), element.value]).toEqual([['Tab'], '"Ada"'])
})
