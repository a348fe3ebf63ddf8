import { expect, it } from 'vitest'
import { draw, mount, type } from '../../../testing/page.js'
import { html, memo } from '../../index.js'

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

const nextTask = () => new Promise(resolve => setTimeout(resolve))
const fire = (node, eventType) => node.dispatchEvent(new Event(eventType, { bubbles: true }))

it('lets an untouched field follow its default, and leaves a touched one alone', () => {
  const View = ({ text, size }) => html`<form>
    <input id="a" defaultValue=${text}><input id="b" defaultValue=${text}>
    ${[...'sml'].map(id => html`<input type="radio" name="size" id=${id} defaultChecked=${id === size}>`)}</form>`
  const { find, Update } = mount({ text: 'one', size: 's', View })
  type(find('#b'), 'mine')
  find('#m').click()
  Update({ text: 'two', size: 'l' })
  const shown = () => [find('#a').value, find('#b').value, find(':checked').id]
  expect(shown()).toEqual(['two', 'mine', 'm'])
  find('form').reset()
  expect(shown()).toEqual(['two', 'two', 'l'])
})

it('chooses the options of a multiple select, whenever they arrive', () => {
  const page = (chosen, ids) =>
    html`<select multiple value=${chosen}>${ids.map(id => html`<option>${id}</option>`)}</select>`
  const { find, show } = draw(null)
  for (const [chosen, ids, expected] of [
    [[1, 3], [1, 2], ['1']],
    [new Set([1, 3]), [1, 2, 3], ['1', '3']],
    [null, [1, 2, 3], []],
  ]) {
    show(page(chosen, ids))
    const options = [...find('select').options].filter(option => option.selected)
    expect(options.map(option => option.value)).toEqual(expected)
  }
})

it('spells out true and false as the value of an option or a radio button', () => {
  const { root, find } = draw(html`
    <select value=${false}><option value=${true} /><option value=${false} /></select>
    <input type="radio" value=${true}><input type="radio" value=${false}>`)
  const values = [...root.querySelectorAll('option,input')].map(field => field.value)
  expect([find('select').value, ...values]).toEqual(['false', 'true', 'false', 'true', 'false'])
})

it('waits for the end of a composed word before it shows the state', () => {
  const View = (text, Update) =>
    html`<input value=${text} oninput=${event => Update(event.target.value.toUpperCase())}>`
  const field = mount('', { View }).find('input')
  fire(field, 'compositionstart')
  type(field, 'ka')
  expect(field.value).toBe('ka')
  fire(field, 'compositionend')
  expect(field.value).toBe('KA')
})

it.each([
  ['az', text => text.toUpperCase(), 2],
  ['az', text => text.replace('b', ''), 1],
  ['ayz', text => text.slice(0, 3), 2],
])('keeps the caret by what was typed into %j', (first, filter, caret) => {
  const View = (text, Update) =>
    html`<input value=${text} oninput=${event => Update(filter(event.target.value))}>`
  const field = mount(first, { View }).find('input')
  field.focus()
  field.setRangeText('b', 1, 1, 'end')
  fire(field, 'input')
  expect(field.selectionStart).toBe(caret)
})

it('shows the state after a reset, and after a click that was prevented', async () => {
  function flip(event) {
    event.preventDefault()
    Update(isOn => !isOn)
  }
  const View = isOn =>
    html`<form><input value=${'kept'}><input type="checkbox" checked=${isOn} onclick=${flip}></form>`
  const { find, Update } = mount(false, { View })
  find('[type=checkbox]').click()
  await nextTask()
  expect(find('[type=checkbox]').checked).toBe(true)
  find('form').reset()
  await nextTask()
  expect([find('input').value, find('[type=checkbox]').checked]).toEqual(['kept', true])
})

it.each([false, true])(
  'keeps what was typed until the form is sent (in a dialog: %s)',
  async is => {
    const Form = Update => html`<form onsubmit=${() => Update()}><input value=${'old'}></form>`
    const View = (_state, Update) =>
      is ? html`<dialog open>${Form(Update)}</dialog>` : Form(Update)
    const { find } = mount({ View })
    type(find('input'), 'typed')
    fire(find('form'), 'submit')
    if (is) {
      find('dialog').open = false
      await nextTask()
      fire(find('dialog'), 'close')
    }
    expect(find('input').value).toBe('typed')
    await nextTask()
    expect(find('input').value).toBe('old')
  },
)

it('leaves contenteditable alone while the state repeats it, and replaces it otherwise', () => {
  const { find, Update } = mount('a', { View: text => html`<div contenteditable>${text}</div>` })
  const editor = find('div')
  editor.innerHTML = 'a<b>b</b>'
  Update('ab')
  expect(editor.innerHTML).toBe('a<b>b</b>')
  Update('new')
  expect(editor.innerHTML).toBe('new')
})

it.each([
  ['date', '2024-03-15', ''],
  ['number', 5, 0],
])('does not write over a half-typed %s', (kind, first, saved) => {
  const View = (value, Update) =>
    html`<input type=${kind} value=${value} oninput=${() => Update(saved)}>`
  const { find, Update } = mount(first, { View })
  const field = find('input')
  const writes = []
  // jsdom has no half-typed values, so the field is made to report one.
  Object.defineProperties(field, {
    validity: { value: { badInput: true } },
    value: { get: () => '', set: text => writes.push(text) },
  })
  field.focus()
  fire(field, 'input')
  fire(field, 'change')
  expect(writes).toEqual([])
  Update(first)
  expect(writes).toEqual([`${first}`])
})

it('lets a field that is saved on change be typed in while its form updates', () => {
  const View = (state, Update) => html`<form oninput=${() => Update({ isDirty: true })}>
    <input value=${state.name} onchange=${event => Update({ name: event.target.value.trim() })}></form>`
  const field = mount({ name: '', View }).find('input')
  type(field, 'Ada ')
  expect(field.value).toBe('Ada ')
  fire(field, 'change')
  expect(field.value).toBe('Ada')
})

it('starts a select on its default, which a reset brings back and a choice outlasts', () => {
  const View = ({ size, sizes }) =>
    html`<form><select defaultValue=${size}>${sizes.map(one => html`<option>${one}</option>`)}</select></form>`
  const { Update, find } = mount({ size: 'l', sizes: ['s'], View })
  Update({ sizes: ['s', 'm', 'l'] })
  expect(find('select').value).toBe('l')
  find('select').value = 's'
  Update({ size: 'm' })
  expect(find('select').value).toBe('s')
  find('form').reset()
  expect(find('select').value).toBe('m')
})

it("shows an output's value, and nothing for content that is undefined", () => {
  const View = () =>
    html`<output value=${7}></output><p .innerHTML=${undefined} /><p .textContent=${undefined} />`
  expect(mount({ View }).root.textContent).toBe('7')
})

it('keeps the fixed value of a field whose type is a hole, and the fixed options of a list', () => {
  const { find } = draw(html`
    <input value="150" type=${'range'} max=${200}>
    <select multiple=${true}><option selected>a</option><option selected>b</option></select>`)
  expect([find('input').value, find('select').selectedOptions.length]).toEqual(['150', 2])
})
