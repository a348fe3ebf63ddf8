import { expect, it, vi } from 'vitest'
import { manualLoader, settled } from '../../testing/server.js'
import { component, html, Nanny } from '../index.js'
import { resource } from '../plugins/index.js'
import { router } from '../router/index.js'
import { renderToString } from '../server/index.js'
import { hydrate } from './index.js'

function serve(view) {
  const root = document.createElement('div')
  root.innerHTML = renderToString(view)
  document.body.replaceChildren(root)
  const start = (state, ...Plugins) =>
    Nanny({ ...state, Element: root, Plugins: [...Plugins, hydrate()] })
  return { root, start, all: selector => [...root.querySelectorAll(selector)] }
}

it('keeps every element, and goes on to update, move and remove them', () => {
  const Count = component(
    0,
    (count, Update) => html`<button onclick=${() => Update(count + 1)}>${count}</button>`,
  )
  const View = ({ ids }) =>
    html`<table>${ids.map(id => html`<tr key=${id} class=${id}><td>${id}${Count()}`)}</table>`
  const { root, start, all } = serve(View({ ids: ['a', 'b', 'c'] }))
  const [a, b, c] = all('tr')
  const Update = start({ ids: ['a', 'b', 'c'], View })
  all('button')[2].click()
  Update({ ids: ['c', 'a'] })
  expect(all('tr').map(row => [a, b, c].indexOf(row))).toEqual([2, 0])
  expect(root.textContent).toBe('c1a0')
})

it('waits for a View, a guard, a load and a resource, and counts a failure as settled', async () => {
  const [page, extra] = [manualLoader(), manualLoader()]
  const route = { path: '*', redirect: state => state.isUnknown, load: page.load }
  const pages = router([{ ...route, pending: () => 'pending', view: (_, { data }) => data }])
  const news = resource(() => 1, extra.load)
  document.title = 'Served'
  const { root, start } = serve('served')
  const Update = start({ isUnknown: true }, pages, news)
  Update.Show(state => [pages.View(state), news.Error?.message])
  Update({ isUnknown: false })
  await settled()
  await page.requests[0].answer('loaded ')
  expect(root.textContent).toBe('served')
  await extra.requests[0].fail(new Error('failed'))
  expect(root.textContent).toBe('loaded failed')
})

it('draws at once in an element that holds only comments and scripts', () => {
  const { root, start } = serve(html`<!-- a --> <script></script>`)
  const news = resource(() => 1, manualLoader().load)
  start({ View: () => news.Loading && 'pending' }, news)
  expect(root.textContent).toBe('pending')
})

it('leaves the served page if the first draw fails', () => {
  const { root, start } = serve(html`<p>served</p>`)
  expect(() => start({ View: () => html`<p>${() => null.a}</p>` })).toThrow()
  expect(root.innerHTML).toBe('<p>served</p>')
})

it('tells the app of edits, and only of those, though a banner has appeared', async () => {
  const heard = []
  const hear = ({ type, target }) => heard.push(`${type} ${target.id || target.value}`)
  const View = ({ hasBanner, text }) => html`<form onclick=${hear} oninput=${hear} onchange=${hear}>
    ${hasBanner && html`<div>Hello</div>`}
    <div><input value=${text}></div><div><textarea value=${text}></textarea></div><input id=last>
    <input type=checkbox id=box><input type=range>
    <input type=radio name=size value=s checked=${true}><input type=radio name=size value=l>
    <select value=${'a'}><option>a<option>b</select></form>`
  const { start, all } = serve(View({ text: 'old' }))
  const [text, notes, last, box, , , large, select] = all('input,textarea,select')
  Object.assign(text, { value: 'typed' })
  Object.assign(last, { value: 'typing' }).focus()
  box.checked = large.checked = true
  select.value = 'b'
  start({ hasBanner: true, text: 'new', View })
  await settled()
  expect([text.value, notes.value, select.value, large.checked]).toEqual([
    'typed',
    'new',
    'b',
    true,
  ])
  expect(heard.join()).toBe(
    'input typed,change typed,input last,click box,input box,change box,click l,input l,change l,input b,change b',
  )
})

it('runs a ref once, on the served element, and leaves the focus where the user put it', () => {
  const ref = vi.fn(element => element.focus())
  const View = () => html`<input ref=${ref}><input value="tea">`
  const { start, all } = serve(View())
  const [first, second] = all('input')
  second.focus()
  second.setSelectionRange(1, 2)
  start({ View })()
  expect(ref.mock.calls).toEqual([[first]])
  expect([document.activeElement === second, second.selectionStart]).toEqual([true, 1])
})

it('keeps an open details and what a running custom element gave itself, and sets properties', async () => {
  customElements.define(
    'tea-pot',
    class extends HTMLElement {
      connectedCallback() {
        this.classList.add('ready')
        this.append(document.createElement('hr'))
      }
    },
  )
  const [ontoggle, own] = [vi.fn(), document.createElement('p')]
  const View = ({ node }) => html`<details ontoggle=${ontoggle}></details>
    <tea-pot class=${'big'} .cups=${[1]}>${'Assam'}</tea-pot>${node}<input .indeterminate=${true}>`
  const { start, all } = serve(View({ node: own }))
  const [details, pot] = all('details,tea-pot')
  details.open = true
  start({ node: own, View })
  await settled()
  expect(pot.outerHTML).toBe('<tea-pot class="big ready">Assam<!--</>--><hr></tea-pot>')
  expect([details.open, pot.cups, own.isConnected, all('input')[0].indeterminate]).toEqual([
    true,
    [1],
    true,
    true,
  ])
  expect(ontoggle).toHaveBeenCalled()
})

it("lets the browser's view win a difference", () => {
  const { root, start } = serve(
    html`<i></i><p title="a" lang="en" style="top: 0">old<b>x</b></p><hr>`,
  )
  start({ View: () => html`<hr><p title="b" style=${{ left: '1px' }}>new</p>` })
  expect(root.innerHTML).toBe('<!--<>--><hr><p title="b" style="left: 1px;">new</p><!--</>-->')
})

it('takes over the body, or the element that a selector names', () => {
  for (const settings of [{}, { Element: 'main' }]) {
    document.body.innerHTML = settings.Element ? '<main><p>a</p></main>' : '<p>a</p>'
    const served = document.querySelector('p')
    const answers = []
    const ask = Update => Update.Hook({ prepared: () => answers.push(...Update.Ask('served')) })
    const View = () => html`<p>b</p>`
    const Update = Nanny({ ...settings, View, Plugins: [hydrate(), ask] })
    expect([served.isConnected, served.textContent, answers]).toEqual([true, 'b', [true]])
    Update.Destroy()
  }
})

it('leaves the text of a style sheet, so that it is not read again', () => {
  const View = () => html`<style>p { top: 0 }</style>`
  const { all, start } = serve(View())
  const text = all('style')[0].firstChild
  start({ View })
  expect(all('style')[0].firstChild).toBe(text)
})

it.each([
  [1, 'load'],
  [0, 'error'],
])('tells the app of an image, %i wide, whose %s came too early', async (width, type) => {
  const heard = []
  const note = event => heard.push(event.type)
  const View = () => html`<img src="a.png" onload=${note} onerror=${note}>`
  const { all, start } = serve(View())
  const [image] = all('img')
  Object.defineProperties(image, { complete: { value: true }, naturalWidth: { value: width } })
  start({ View })
  await settled()
  expect([heard, image.getAttribute('src')]).toEqual([[type], 'a.png'])
})

it.each([
  ['typed', 1],
  ['served', 0],
])('keeps the text %j of a focused editable element', async (text, inputs) => {
  const oninput = vi.fn()
  const View = () => html`<p tabindex="0" oninput=${oninput}>served</p>`
  const { all, start } = serve(View())
  const [editor] = all('p')
  // jsdom knows nothing of `contenteditable`.
  Object.assign(editor, { isContentEditable: true, textContent: text }).focus()
  start({ View })
  await settled()
  expect([editor.textContent, oninput.mock.calls.length]).toEqual([text, inputs])
})

it('puts the selection back if a ref moves it', () => {
  const View = () => html`<input value=${'green tea'} ref=${input => input.select()}>`
  const { all, start } = serve(View())
  const [input] = all('input')
  input.focus()
  input.setSelectionRange(2, 4, 'backward')
  start({ View })
  const { selectionStart, selectionEnd, selectionDirection } = input
  expect([selectionStart, selectionEnd, selectionDirection]).toEqual([2, 4, 'backward'])
})

it('drops a choice that the app no longer offers, and a tick that it refuses', async () => {
  const onchange = vi.fn()
  const form = teas => html`
    <select onchange=${onchange}>${teas.map(tea => html`<option>${tea}</option>`)}</select>
    <input type="checkbox" onclick=${event => event.preventDefault()} onchange=${onchange}>`
  const { all, start } = serve(form(['green', 'black']))
  all('select')[0].value = 'black'
  all('input')[0].checked = true
  start({ View: () => form(['green']) })
  await settled()
  expect([all('select')[0].value, onchange.mock.calls]).toEqual(['green', []])
})

it("gives a focused, untouched number field the app's value, and tells of no edit", async () => {
  const oninput = vi.fn()
  const View = ({ cups }) => html`<input type="number" value=${cups} oninput=${oninput}>`
  const { all, start } = serve(View({ cups: 2 }))
  all('input')[0].focus()
  start({ cups: 3, View })
  await settled()
  expect([document.activeElement.value, oninput.mock.calls]).toEqual(['3', []])
})

it("writes a user's own nodes as text, where there is a DOM", () => {
  const fragment = document.createDocumentFragment()
  fragment.append('a < b', document.createElement('hr'))
  expect(renderToString(html`<p>${fragment}</p>`)).toBe('<p>a &lt; b<hr></p>')
})

it.each([
  ['the user closed', true, true, false],
  ['the view now closes', true, false, false],
  ['the view now opens', false, true, true],
])('shows a details that %s', (name, wasOpen, isOpen, expected) => {
  const View = ({ isOpen }) => html`<details open=${isOpen}></details>`
  const { start, all } = serve(View({ isOpen: wasOpen }))
  if (name.includes('user')) all('details')[0].open = false
  start({ isOpen, View })
  expect(all('details')[0].open).toBe(expected)
})

it("keeps what a script drew in an element that the view leaves empty, but not an old view's text", () => {
  const { root, start, all } = serve(html`<div id="captcha"></div><p>old</p>`)
  all('div')[0].innerHTML = '<input value="token">'
  start({ View: () => html`<div id="captcha"></div><p></p>` })
  expect([all('#captcha input').length, root.textContent]).toEqual([1, ''])
})

it('holds a submit until its handler is there, and shows the page that a link leads to', async () => {
  const [onsubmit, slow] = [vi.fn(event => event.preventDefault()), manualLoader()]
  const Form = () => html`<form onsubmit=${onsubmit}></form><form action="/plain"></form>`
  const pages = router([{ path: '*', view: (_state, { path }) => path }], { mode: 'memory' })
  const View = state => [Form(), pages.View(state)]
  const { root, start, all } = serve([Form(), '/'])
  start(
    { View },
    pages,
    resource(() => 1, slow.load),
  )
  const send = form => form.dispatchEvent(new Event('submit', { bubbles: false, cancelable: true }))
  expect([all('form').map(send), onsubmit.mock.calls.length]).toEqual([[false, true], 0])
  pages.Go('/next')
  await settled()
  expect([root.textContent, onsubmit.mock.calls.length]).toEqual(['/next', 1])
})

it.each([
  ['', true],
  ['Typed', false],
])('replaces served editable text unless the user has typed (%j)', (typed, isReplaced) => {
  const View = ({ text }) => html`<p contenteditable>${text}</p><p contenteditable>${[text]}</p>`
  const { start, all } = serve(View({ text: 'Served' }))
  const [editor] = all('p')
  Object.assign(editor, { isContentEditable: true }).append(typed)
  start({ text: 'Saved', View })
  expect(editor.textContent).toBe(isReplaced ? 'Saved' : 'ServedTyped')
})

it('leaves a dialog closed that the user closed, and tells its handler', async () => {
  const onclose = vi.fn()
  const View = () =>
    html`<dialog open onclose=${onclose}>Cookies?</dialog><details ?open=${false}></details>`
  const { start, all } = serve(View())
  all('dialog')[0].removeAttribute('open')
  await settled(start({ View }))
  expect([all('[open]'), onclose.mock.calls.length]).toEqual([[], 1])
})

it('holds only the forms that are meant for a handler, and sends those that are still there', async () => {
  const onsubmit = vi.fn(event => event.preventDefault())
  const { load, requests } = manualLoader()
  const View = ({ isServer }) => html`
    <form id="search" action="/search"></form>
    <form id="note" action="/notes" onsubmit=${onsubmit}><button>Send</button></form>
    ${isServer && html`<form id="gone" action="/in"><input type="password"></form>`}`
  const { start, all } = serve(View({ isServer: true }))
  await settled(
    start(
      { View },
      resource(() => 1, load),
    ),
  )
  const [submitter] = all('button')
  const isLeftAlone = all('form').map(form =>
    form.dispatchEvent(new SubmitEvent('submit', { cancelable: true, submitter })),
  )
  await requests[0].answer()
  expect(isLeftAlone).toEqual([true, false, false])
  expect(onsubmit.mock.calls.map(([event]) => event.submitter)).toEqual([submitter])
})

it('waits for the rest of a page that is still arriving', () => {
  const readyState = vi.spyOn(document, 'readyState', 'get').mockReturnValue('loading')
  const { root, start } = serve('served')
  start({ View: () => 'drawn' })
  expect(root.textContent).toBe('served')
  readyState.mockRestore()
  document.dispatchEvent(new Event('readystatechange'))
  expect(root.textContent).toBe('drawn')
})
