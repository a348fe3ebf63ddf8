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
