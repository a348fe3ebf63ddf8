import { expect, it } from 'vitest'
import { draw, markupOf, mount } from '../../../testing/page.js'
import { html, memo } from '../../index.js'

const List = ids => html`<ul>${ids.map(id => html`<li key=${id}>${id}</li>`)}</ul>`

it('puts back a row that was removed or moved, inside memo too', async () => {
  const { root, find, Update } = mount([...'abc'], { View: memo(ids => List(ids)) })
  find('li').remove()
  find('ul').append(find('li'))
  await Promise.resolve()
  Update()
  expect(root.textContent).toBe('abc')
})

it('leaves an element where a ref has put it', () => {
  const portal = document.createElement('div')
  const View = n => html`<main><p ref=${element => portal.append(element)}>${n}</p>${n}</main>`
  const { root, Update } = mount(1, { View })
  Update(2)
  expect([markupOf(root), markupOf(portal)]).toEqual(['<main>2</main>', '<p>2</p>'])
})

it('leaves a row inside the wrapper that a widget gave it', () => {
  const { root, find, Update } = mount([...'b'], { View: List })
  const [row, wrapper] = [find('li'), document.createElement('div')]
  row.replaceWith(wrapper)
  wrapper.append(row)
  Update([...'abc'])
  expect(markupOf(root)).toBe('<ul><li>a</li><div><li>b</li></div><li>c</li></ul>')
})

it('leaves what another script put among the nodes of a row that goes', () => {
  const { find, show } = draw([html`<b /><i />`])
  find('b').after(document.createElement('hr'))
  expect(show([])).toBe('<hr>')
})

it("takes back a user's own node, wherever it has been", () => {
  const node = document.createElement('canvas')
  const page = isFirst => html`<p>${isFirst && node}</p><div>${!isFirst && node}</div>`
  const { find, show } = draw(page(true))
  find('div').append(node)
  expect(show(page(false))).toBe('<p></p><div><canvas></canvas></div>')
  expect(show(page(true))).toBe('<p><canvas></canvas></p><div></div>')
})
