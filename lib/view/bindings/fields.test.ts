import { expect, it } from 'vitest'
import { html, memo } from '../../index.js'
import { draw, mount, type } from '../../testing/page.js'

it('shows the state after a rejected edit, inside memo too', () => {
  const Field = memo(
    (text, Update) =>
      html`<input .value=${text} oninput=${e => Update(e.target.value.slice(0, 2))}>`,
  )
  const { find } = mount('ab', { View: Field })
  type(find('input'), 'abc')
  expect(find('input').value).toBe('ab')
})

it('lets every handler read the edit, even after an earlier update', () => {
  const View = (state, Update) => html`<form oninput=${e => Update({ text: e.target.value })}>
    <input value=${state.text} oninput=${() => Update({ error: '' })}></form>`
  const { find, Update } = mount({ text: '', View })
  type(find('input'), 'a')
  expect(Update.State.text).toBe('a')
})

it('lets a checkbox reach its change handler when its form updates on input', () => {
  const View = (state, Update) => html`<form oninput=${() => Update({ isDirty: true })}>
    <input type="checkbox" checked=${state.on} onchange=${e => Update({ on: e.target.checked })}></form>`
  const { find, Update } = mount({ on: false, View })
  find('input').click()
  expect(Update.State.on).toBe(true)
})

it('resets a field on submit, though its state never changed and the event is stopped', () => {
  const { find, Update } = mount('', {
    View: text => html`<form onsubmit=${submit}><textarea>${text}</textarea><input></form>`,
  })
  function submit(event) {
    event.preventDefault()
    event.stopPropagation()
    Update('')
  }
  type(find('textarea'), 'sent')
  type(find('input'), 'mine')
  find('form').requestSubmit()
  expect([find('textarea').value, find('input').value]).toEqual(['', 'mine'])
})

it('puts a whole radio group back when a choice is refused', () => {
  const View = (size, Update) =>
    ['s', 'm'].map(
      one =>
        html`<input type="radio" name="size" ?checked=${one === size} onchange=${() => Update(size)}>`,
    )
  const { root } = mount('s', { View })
  root.children[1].click()
  expect([...root.children].map(radio => radio.checked)).toEqual([true, false])
})

it.each(['-', '1.', '1.0', '', '-0'])('leaves %j in a field whose state is a number', text => {
  const View = (n, Update) => html`<input value=${n} oninput=${e => Update(+e.target.value || 0)}>`
  const { find } = mount(5, { View })
  type(find('input'), text)
  expect(find('input').value).toBe(text)
})

it('leaves typed text and a picked option alone on an unrelated update', () => {
  const page = () =>
    html`<input value=${'a'}><select value=${'x'}><option>x</option><option>y</option></select>`
  const { find, show } = draw(page())
  type(find('input'), 'typed')
  type(find('select'), 'y', 'change')
  show(page())
  expect([find('input').value, find('select').value]).toEqual(['typed', 'y'])
})

it('selects the right option, whenever it arrives', () => {
  const page = (id, ids) =>
    html`<select value=${id}>${ids.map(one => html`<option value=${one}>${one}</option>`)}</select>`
  const { find, show } = draw(null)
  for (const [id, ids, expected] of [
    [2, [1, 2], '2'],
    [3, [1, 2], ''],
    [3, [1, 3], '3'],
    [3, [3, 1, 2], '3'],
  ]) {
    show(page(id, ids))
    expect(find('select').value).toBe(expected)
  }
})
