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

const icon = () => document.createElement('svg')

it.each([
  ['at once', node => node.replaceWith(icon())],
  ['after adding it', node => [node.before(icon()), node.remove()]],
  ['and a comment', node => [node.before(icon()), node.replaceWith(new Comment('</>'))]],
])('lets an element that replaces ours %s stand for it', async (_how, replace) => {
  const View = ids => html`<p>${ids.map(id => html`<i key=${id} />`)}</p>`
  const { root, Update } = mount([1, 2], { View })
  for (const ids of [[1, 2], [2, 1, 3], [3], []]) {
    for (const node of root.querySelectorAll('i,svg')) replace(node)
    await null
    Update(ids)
    expect(root.querySelectorAll('i,svg')).toHaveLength(ids.length)
  }
  expect(root.firstChild.childNodes).toHaveLength(1)
})

it('gives a stand-in the handlers and the changes of the element that it replaced', async () => {
  const View = (n, Update) => html`<i class="n${n}" onclick=${() => Update(n + 1)} />`
  const { root, find } = mount(1, { View })
  await find('i').replaceWith(Object.assign(icon(), { className: 'theirs n1' }))
  find('svg').click()
  expect(markupOf(root)).toBe('<svg class="theirs n2"></svg>')
})

it('leaves a row where it has been dragged until the pointer is up', () => {
  const { root, find, Update } = mount([...'ab'], { View: List })
  find('li').dispatchEvent(new Event('pointerdown'))
  find('ul').append(find('li'))
  Update()
  expect(root.textContent).toBe('ba')
  dispatchEvent(new Event('pointerup'))
  Update()
  expect(root.textContent).toBe('ab')
})

it.each([
  ['empty', () => html`<div></div>${'a'}`],
  ['not empty', () => html`<div>Loading</div>${'a'}`],
])('outlasts a widget that fills and empties an element that was %s', async (_name, view) => {
  const { find, show, root } = draw(view())
  const host = find('div')
  for (let count = 0; count < 3000; count++) host.append(document.createElement('i'))
  await Promise.resolve()
  host.replaceChildren()
  await Promise.resolve()
  root.normalize()
  expect(show(view())).toBe('<div></div>a')
})
