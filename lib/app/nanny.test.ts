import { expect, it, vi } from 'vitest'
import { destroyLater, markupOf, mount } from '../../testing/page.js'
import { html, Nanny } from '../index.js'

const View = state => html`<p>${state.count}</p>`

it('renders into the body by default, and Destroy empties it', () => {
  const Update = Nanny({ count: 1, View })
  expect(document.body.innerHTML).toBe('<p>1</p>')
  Update.Destroy()
  expect(document.body.childNodes).toHaveLength(0)
})

it('shows the new state before After, and the old one during Before', () => {
  const seen = []
  const look = () => seen.push(root.textContent)
  const { root, Update } = mount({ count: 1, View, Before: look, After: look })
  Update({ count: 2 })
  expect(seen).toEqual(['1', '2'])
})

it('takes a selector or a shadow root as Element, and moves when it changes', () => {
  const { root } = mount({ View: () => html`<div id="one">Loading</div><div id="two"></div>` })
  const shadow = root.querySelector('#two').attachShadow({ mode: 'open' })
  const Update = destroyLater(Nanny({ count: 1, View, Element: '#one' }))
  expect(root.textContent).toBe('1')
  Update({ Element: shadow })
  expect([root.textContent, shadow.textContent]).toEqual(['', '1'])
})

it.each([null, '#missing', {}])('names Element when it is %j', Element => {
  expect(() => Nanny({ View, Element })).toThrow(/Element/)
})

it('renders nothing until there is a View, and follows a new one', () => {
  const { root, Update } = mount({ count: 1 })
  root.append('mine')
  Update({ count: 2 })
  expect(root.textContent).toBe('mine')
  Update({ View })
  expect(markupOf(root)).toBe('<p>2</p>')
})

it('gives View its Update, and runs an update made in the first render', () => {
  const { root } = mount(0, { View: (n, Update) => html`<p ref=${() => Update(5)}>${n}</p>` })
  expect(root.textContent).toBe('5')
})

it('shows a mutated array that is passed back', () => {
  const { root, Update } = mount({ items: ['a'], View: state => state.items })
  Update.State.items.push('b')
  Update({ items: Update.State.items })
  expect(root.textContent).toBe('ab')
})

it('goes back to the last good state and page when drawing fails halfway', () => {
  const check = n => () => (n === 2 ? n.missing.key : n)
  const After = vi.fn()
  const View = n => [html`<b>${n}</b>`, html`<i>${check(n)}</i>`]
  const { root, Update } = mount(1, { View, After })
  expect(() => Update(2)).toThrow(TypeError)
  expect([Update.State, root.textContent, After.mock.calls]).toEqual([1, '11', []])
  Update(3)
  expect(root.textContent).toBe('33')
})

it('turns handlers off on Destroy, even from inside an update', () => {
  const click = vi.fn()
  const { root, find, Update } = mount(0, {
    View: () => html`<p>${[html`<button onclick=${click} />`]}</p>`,
    After: () => Update.Destroy(),
  })
  const button = find('button')
  Update(1)
  button.click()
  expect(click).not.toHaveBeenCalled()
  expect(root.childNodes).toHaveLength(0)
})

it('draws afresh after something else has emptied its element', () => {
  const { root, Update } = mount({ count: 1, View })
  root.replaceChildren()
  Update({ count: 2 })
  expect(markupOf(root)).toBe('<p>2</p>')
})
