import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { markupOf, type } from '../../testing/page.js'
import * as main from '../index.js'
import * as mini from './index.js'

let keys = 0
const newKey = () => `mini-${keys++}`
const nextTask = () => new Promise(resolve => setTimeout(resolve))

function mount({ Nanny }, state, options = {}) {
  const root = document.body.appendChild(document.createElement('div'))
  onTestFinished(() => root.remove())
  const Update = Nanny(state, { Element: root, ...options })
  return { root, Update, find: selector => root.querySelector(selector) }
}

afterEach(() => localStorage.clear())

describe.each([
  ['mini', mini],
  ['the main entry', main],
])('%s', (_name, entry) => {
  const { html, svg } = entry

  it('runs Before, the render, the save, Debug and After, in that order', () => {
    const key = newKey()
    const seen = []
    const note = name => () => void seen.push(`${name} ${localStorage.getItem(key)}`)
    vi.spyOn(console, 'log').mockImplementation(note('Debug'))
    const settings = {
      View: note('View'),
      Before: note('Before'),
      After: note('After'),
      Debug: true,
    }
    mount(entry, { n: 0, LocalStorageKey: key, ...settings }).Update({ n: 1 })
    expect(seen).toEqual([
      ...['View null', 'Debug null', 'Before null', 'View null'],
      ...['Debug {"n":1}', 'After {"n":1}'],
    ])
  })

  it('keeps a getter live through patches and restores', () => {
    const first = {
      n: 1,
      get twice() {
        return this.n * 2
      },
      LocalStorageKey: newKey(),
    }
    expect(mount(entry, first).Update({ n: 2, twice: 0 }).twice).toBe(4)
    expect(mount(entry, first).Update(({ n }) => ({ n: n + 1 })).twice).toBe(6)
  })

  it.each([5, 'text', [], new Date(), () => () => ({})])('refuses %s as a patch', patch => {
    const { Update } = mount(entry, { n: 0 })
    expect(() => Update({ n: 1 }, patch)).toThrow(TypeError)
    expect(Update.State).toEqual({ n: 0 })
  })

  it('lets After derive a value, and stops a chain that has no end', () => {
    const After = (state, Update = app.Update) => Update({ isBig: state.n > 1 })
    const app = mount(entry, { n: 0, After, View: state => `${state.isBig}` })
    app.Update({ n: 2 })
    expect(app.root.textContent).toBe('true')
    expect(() => app.Update({ After: ({ n }) => app.Update({ n: n + 1 }) })).toThrow('Endless')
  })

  it('leaves the state, the page and storage as they were when a row throws', () => {
    const key = newKey()
    const View = names => names.map(name => html`<p key=${name}>${() => name.trim()}</p>`)
    const { Update, root } = mount(entry, ['a'], { View, LocalStorageKey: key })
    expect(() => Update(['b', null, 'a'])).toThrow(TypeError)
    expect([Update.State, markupOf(root), localStorage[key]]).toEqual([
      ['a'],
      '<p>a</p>',
      undefined,
    ])
  })

  it('saves an update that a ref makes in the first render, once fields are filled', () => {
    const key = newKey()
    const View = (_state, Update) =>
      html`<input ref=${input => Update({ seen: input.value })} value=${'tea'}>`
    mount(entry, { View, LocalStorageKey: key })
    expect(localStorage[key]).toBe('{"seen":"tea"}')
  })

  it('keeps the case of properties, events and shapes', () => {
    const heard = vi.fn()
    const View = () => html`<x-y .maxCount=${2} @myEvent=${heard} /><br/>
      <svg viewBox=${'0 0 1 1'}>${svg`<circle r=${1}/>`}</svg>`
    const { find, root } = mount(entry, { View })
    find('x-y').dispatchEvent(new Event('myEvent'))
    expect([find('x-y').maxCount, heard.mock.calls.length, root.children.length]).toEqual([2, 1, 3])
    expect(find('svg').outerHTML).toContain('<svg viewBox="0 0 1 1"><circle r="1">')
    expect(find('circle')).toBeInstanceOf(SVGElement)
  })

  it('names a misplaced hole and a missing element', () => {
    expect(() => mount(entry, { View: () => html`<p ${'a'}>` })).toThrow('A hole cannot go here')
    expect(() => mount(entry, { View: () => '', Element: '#none' })).toThrow('#none')
  })

  it('moves two rows for a swap', () => {
    const View = ids => ids.map(id => html`<p key=${id}>${id}</p>`)
    const { Update, root } = mount(entry, [...'abcdef'], { View })
    const observer = new MutationObserver(() => {})
    observer.observe(root, { childList: true })
    Update([...'aecdbf'])
    expect(observer.takeRecords().flatMap(record => [...record.addedNodes])).toHaveLength(2)
    expect(root.textContent).toBe('aecdbf')
  })

  it('keeps the caret of a rewritten field, and spares a half-typed number', () => {
    const View = ({ text, n }, Update) => html`
      <input value=${text} oninput=${({ target }) => Update({ text: target.value.toUpperCase() })}>
      <input id="n" value=${n} oninput=${({ target }) => Update({ n: Number(target.value) || 0 })}>`
    const { find } = mount(entry, { text: 'AC', n: 5, View })
    const field = find('input')
    field.focus()
    field.value = 'AbC'
    field.setSelectionRange(2, 2)
    field.dispatchEvent(new Event('input', { bubbles: true }))
    expect([field.value, field.selectionEnd]).toEqual(['ABC', 2])
    for (const text of ['1.0', '-', '']) {
      type(find('#n'), text)
      expect(find('#n').value).toBe(text)
    }
  })

  it('shows the state a moment after a reset', async () => {
    const { find } = mount(entry, { View: () => html`<form><input value=${'tea'}></form>` })
    find('form').reset()
    await nextTask()
    expect(find('input').value).toBe('tea')
  })

  it.each([
    ['mini', mini],
    ['the main entry', main],
  ])('saves what %s opens', (_reader, reader) => {
    const options = { LocalStorageKey: newKey() }
    const data = {
      days: new Map([[new Date(5), new Set([Number.NaN, -Infinity])]]),
      never: new Date(Number.NaN),
      $Number: 1,
      LocalStorageUsed: true,
      constructor: 'mine',
    }
    mount(entry, {}, options).Update(data)
    expect({ ...mount(reader, {}, options).Update.State }).toEqual(data)
  })
})

describe('storage in mini', () => {
  const View = state => state.items.join()
  const watchFaults = () => vi.spyOn(console, 'error').mockImplementation(() => {}).mock.calls

  it.each([
    '{"items":[',
    '',
    '[]',
    '{"items":null}',
    '{"LocalStorageVersion":1,"items":["a"]}',
    '{"items":[{"$$Date":1}]}',
    '{"items":[{"$Date":"soon"}]}',
  ])('reports %s once, and leaves it until someone else changes it', text => {
    const [key, faults] = [newKey(), watchFaults()]
    localStorage[key] = text
    const { Update, root } = mount(mini, { items: [], View, LocalStorageKey: key })
    Update({ items: ['mine'] })
    expect([root.textContent, localStorage[key]]).toEqual(['mine', text])
    expect(faults).toEqual([[expect.stringContaining(key)]])

    localStorage[key] = '{"items":["mended"]}'
    Update(({ items }) => ({ items: [...items, 'mine'] }))
    expect(localStorage[key]).toBe('{"items":["mended","mine"]}')
  })

  it('keeps the last good copy when a key looks like a tag, and saves again later', () => {
    const [key, faults] = [newKey(), watchFaults()]
    const { Update } = mount(mini, { items: [], LocalStorageKey: key })
    Update({ items: [1] })
    Update({ items: [{ $Map: 1 }] })
    expect([localStorage[key], faults]).toEqual([
      '{"items":[1]}',
      [[expect.stringContaining('$Map')]],
    ])
    Update({ items: [2] })
    expect(localStorage[key]).toBe('{"items":[2]}')
  })

  it('saves nothing beside a storage setting that it lacks', () => {
    const [key, faults] = [newKey(), watchFaults()]
    vi.spyOn(console, 'warn').mockImplementation(() => {})
    mount(mini, { LocalStorageKey: key }, { LocalStorageBlackList: 'token' }).Update({ token: 'x' })
    expect([localStorage.length, faults]).toEqual([0, [[expect.stringContaining('BlackList')]]])
  })

  it('runs in memory when storage is blocked', () => {
    const faults = watchFaults()
    vi.spyOn(Storage.prototype, 'getItem').mockImplementation(() => {
      throw new Error('Blocked')
    })
    const { Update, root } = mount(mini, { items: [], View, LocalStorageKey: newKey() })
    Update({ items: ['a'] })
    expect([root.textContent, faults.length, localStorage.length]).toEqual(['a', 1, 0])
  })
})
