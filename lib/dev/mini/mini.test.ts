import { afterEach, beforeEach, expect, it, vi } from 'vitest'

let [Nanny, html, warn, root] = []

// A warning is given once for each copy of the library, so each test has its own.
beforeEach(async () => {
  vi.resetModules()
  ;({ Nanny, html } = await import('./index.js'))
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  vi.spyOn(console, 'error').mockImplementation(() => {})
  root = document.body.appendChild(document.createElement('div'))
})

afterEach(() => {
  root.remove()
  localStorage.clear()
})

const start = (state, options) => Nanny(state, { Element: root, ...options })
const draw = View => () => start({ View })
const saving = value => () => start({ LocalStorageKey: 'left-out' })({ value })
const { html: mainHtml } = await import('../../index.js')

it.each([
  ['Plugins', () => start({ Plugins: [] })],
  ['OnError', () => start(0, { OnError() {} })],
  ['LocalStorageOnly', () => start({}, { LocalStorageOnly: [] })],
  ['Nanny.Plugins', () => Nanny.Plugins],
  ['Update.Subscribe', draw((_state, Update) => Update.Subscribe)],
  ['changing Element', () => start({ View: () => '' })({ Element: document.body })],
  ['a function inside', saving([{ act() {} }])],
  ['a getter inside', saving(Object.defineProperty({}, 'a', { get: () => 1, enumerable: true }))],
  ['a template inside', () => saving([html`<p />`])()],
  ['a DOM node inside', saving(document.createElement('p'))],
  ['a RegExp inside', saving(/a/)],
  ['a node in a hole', draw(() => new Set([() => document.createElement('p')]))],
  ["the main entry's templates", draw(() => html`${mainHtml`<p />`}`)],
  ['for class', draw(() => html`<p class=${['a']} />`)],
  ['for style', draw(() => html`<p style=${{ top: 0 }} />`)],
  ['for aria', draw(() => html`<p aria=${{}} />`)],
  ['for ref', () => html`<p ref=${{}} />`],
  ['for onclick', draw(() => html`<p onclick=${[() => {}]} />`)],
  ['text beside a handler', draw(() => html`<p onclick="${() => {}};" />`)],
  ['defaultValue', draw(() => html`<input defaultValue=${1}>`)],
  ['defaultChecked', draw(() => html`<input defaultChecked>`)],
  ['?checked', draw(() => html`<input ?checked=${true}>`)],
  ['multiple', draw(() => html`<select multiple value=${[]} />`)],
  ['given false', draw(() => html`<select value=${false} />`)],
  ['limits', draw(() => html`<input type="range" value="150" max=${200}>`)],
  ['limits', () => start(1, { View: max => html`<input type="range" max=${max}>` })(2)],
  ['contenteditable', draw(() => html`<p contenteditable>${'a'}</p>`)],
  ['slot', draw(() => html`<x-y><b></b>${'a'}</x-y>`)],
  ['xlink:href', draw(() => html`<svg><use xlink:href=${'#a'} /></svg>`)],
  ['<noscript>', draw(() => html`<noscript><p /></noscript>`)],
  ['a fixed key', draw(() => html`<p key="a" />`)],
  ['escape', () => html`<style>${''}p::before { content: "\2022" }${''}</style>`],
  ['slash', draw(() => html`<a href=/about/>About</a>`)],
  ['repeated', () => expect(() => html`<p ref=${null} ref=${null} />`).toThrow('hole')],
  ['inside the text', draw(() => html`<textarea><br/></textarea>`)],
  ["form's remove", draw(() => html`<form><button name="remove" /></form>`)],
  [
    'stopped',
    () => {
      start({ View: () => html`<input oninput=${event => event.stopPropagation()}>` })
      root.firstElementChild.dispatchEvent(new Event('input', { bubbles: true }))
    },
  ],
  [
    'prevented click',
    () => {
      start({
        View: () => html`<input type="checkbox" onclick=${event => event.preventDefault()}>`,
      })
      root.firstElementChild.click()
      expect(root.firstElementChild.checked).toBe(false)
    },
  ],
])('names %s, and says that nanny-ts has it', async (feature, use) => {
  use()
  await Promise.resolve()
  expect(warn.mock.calls).toEqual([[expect.stringContaining(feature)]])
  expect(warn.mock.calls[0][0]).toContain('nanny-ts has it')
})

it('is silent about an ordinary app', async () => {
  const View = (state, Update) => html`<form onsubmit=${event => event.preventDefault()}>
    <input name="title" type="range" max=${9} value=${state.n}><x-y .items=${[1]}><b>${1}</b></x-y>
    <button onclick=${() => Update({ n: 2, days: [new Date()] })}>${[html`<i key=${1} />`]}</button></form>`
  const Update = start({ n: 1, act() {}, View, LocalStorageKey: 'ordinary' })
  root.querySelector('button').click()
  await Promise.resolve()
  expect([Update.State.n, warn.mock.calls]).toEqual([2, []])
})

it('says how to write a template', () => {
  expect(() => html('<p>')).toThrow('parentheses')
})
