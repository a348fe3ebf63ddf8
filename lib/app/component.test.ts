import { expect, it, vi } from 'vitest'
import { draw, markupOf, mount } from '../../testing/page.js'
import { settled } from '../../testing/server.js'
import { component, html, memo } from '../index.js'
import { resource } from '../plugins/index.js'

const fail = () => {
  throw new Error('boom')
}

const Counter = component(
  0,
  (count, Update, { label = '' }) =>
    html`<button onclick=${() => Update(count + 1)}>${label}${count}</button>`,
)

/** A component that hands out its `Update`s, and counts the instances that are alive. */
function probe(View, first = {}) {
  const updates = []
  const alive = new Set()
  function track(Update) {
    updates.push(Update)
    alive.add(Update)
    return () => alive.delete(Update)
  }
  return { Probe: component(() => ({ n: 0, ...first, Plugins: [track] }), View), updates, alive }
}

it('keeps its state through new props and moves, and starts afresh on a new key', () => {
  const list = keys => keys.map(key => Counter({ key, label: key }))
  const { find, show, root } = draw(list(['a', 'b']))
  find('button').click()
  expect(show(list(['b', 'a']))).toBe('<button>b0</button><button>a1</button>')
  show([Counter({ key: 'a', label: 'new' })])
  expect(root.textContent).toBe('new1')
  expect(show([Counter({ key: 'c' })])).toBe('<button>0</button>')
})

it('draws only itself, inside memo too', () => {
  const View = vi.fn(memo(() => html`<p>${Counter()}</p>`))
  const { find, root } = mount(0, { View })
  find('button').click()
  expect([root.textContent, View.mock.calls.length]).toEqual(['1', 1])
})

it('is destroyed when it leaves, and later updates do nothing', () => {
  const cleanup = vi.fn()
  const { Probe, updates, alive } = probe(({ n }) => html`<p ref=${[() => cleanup]}>${n}</p>`)
  const { show, root } = draw(html`<div>${Probe()}</div>`)
  show('gone')
  updates[0]({ n: 1 })
  expect([root.textContent, alive.size, cleanup.mock.calls.length]).toEqual(['gone', 0, 1])
})

it('empties its place if it destroys itself', () => {
  const { Probe, updates } = probe(() => html`<p />`)
  const { root, show } = draw(Probe())
  updates[0].Destroy()
  expect([markupOf(root), show(Probe())]).toEqual(['', ''])
})

it('draws an update that is made during a draw straight after it', () => {
  const seen = []
  const { Probe, updates } = probe(({ n }) => n, { After: () => seen.push(root.textContent) })
  const poke = () => void seen.push(updates[0]({ n: 7 }).n)
  const { root, show } = draw([Probe(), 'a'])
  show([Probe(), html`${poke}b`])
  expect(seen).toEqual([7, '7b'])
})

it('lets its own draw make the parent remove it', () => {
  const { Probe, updates } = probe(({ n }) => html`<i>${() => void (n && Update(false))}</i>${n}`)
  const { root, Update } = mount(true, { View: isOn => (isOn ? Probe() : 'gone') })
  updates[0]({ n: 1 })
  expect(markupOf(root)).toBe('gone')
})

it("takes back the update that made it throw, its own or its parent's", () => {
  const { Probe, updates } = probe(({ n }, _Update, props) => (n + props.n > 5 ? fail() : n))
  const { root, Update } = mount(0, { View: n => html`${n}/${Probe({ n })}` })
  expect(() => updates[0]({ n: 9 })).toThrow('boom')
  expect(() => Update(9)).toThrow('boom')
  updates[0]({ n: 1 })
  expect([root.textContent, Update.State]).toEqual(['0/1', 0])
})

it('destroys those born in a draw that fails, and does not retry at each level', () => {
  const { Probe, alive } = probe(() => 'born')
  const leaf = vi.fn(isBad => isBad && [Probe(), html`${Probe()}${fail}`])
  const Level = component({}, (_state, _Update, { depth, isBad }) =>
    depth ? Level({ depth: depth - 1, isBad }) : leaf(isBad),
  )
  const { Update } = mount(false, { View: isBad => Level({ depth: 8, isBad }) })
  expect(() => Update(true)).toThrow('boom')
  expect([alive.size, leaf.mock.calls.length]).toEqual([0, 3])
  expect(() => mount(true, { View: leaf })).toThrow('boom')
  expect(alive.size).toBe(0)
})

it('throws on endless updates, and on a missing View', () => {
  const Endless = component(0, (n, Update) => Update(n + 1))
  expect(() => draw(Endless())).toThrow(/Endless/)
  expect(() => component(() => html`<p />`)).toThrow('component(firstState, View)')
})

it("has a resource of its own, and sends faults to the app's OnError", async () => {
  const OnError = vi.fn()
  function first({ word }) {
    const found = resource(
      () => word,
      async text => text,
    )
    return { found, Plugins: [found] }
  }
  const Word = component(first, ({ found }) => found.Value?.toUpperCase())
  const { root } = mount({ OnError, View: () => ['a', 'b', 1].map(word => Word({ word })) })
  await settled()
  expect([root.textContent, OnError.mock.calls.length]).toEqual(['AB', 1])
})

it('restores the select around the options that it draws', () => {
  const options = ({ ids }) => ids.map(id => html`<option key=${id}>${id}</option>`)
  const { Probe, updates } = probe(options, { ids: ['a'] })
  const { find } = draw(html`<select value=${'b'}>${Probe()}</select>`)
  updates[0]({ ids: ['a', 'b'] })
  expect(find('select').value).toBe('b')
})

it('shows the message of its own error boundary, and gives a retry the latest props', () => {
  let retry = null
  const boundary = Update =>
    void Update.Hook({
      failed() {
        const View = Update.Setting('View')
        retry = () => Update({ View })
        return !!Update({ View: () => 'sorry' })
      },
    })
  const Name = component(
    () => ({ Plugins: [boundary] }),
    (_state, _Update, { name }) => name.trim(),
  )
  const { root, show } = draw([Name({ name: null }), '!'])
  expect(root.textContent).toBe('sorry!')
  show([Name({ name: 'Ada' }), '!'])
  retry()
  expect(root.textContent).toBe('Ada!')
})
