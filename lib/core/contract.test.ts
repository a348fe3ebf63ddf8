import { expect, it, vi } from 'vitest'
import { mount } from '../../testing/page.js'
import { settled } from '../../testing/server.js'
import { Store } from '../store/index.js'

const fail = () => {
  throw new Error('boom')
}

function logged(state) {
  const log = []
  const names = 'started updating changing preparing prepared failed abandoned rendered'.split(' ')
  const hooks = Object.fromEntries(names.map(name => [name, () => void log.push(name)]))
  const app = mount(state, {
    View: n => (n < 0 ? fail() : n),
    After: () => log.push('After'),
    Plugins: [Update => Update.Hook(hooks)],
  })
  return { ...app, heard: () => log.splice(0).join(' ') }
}

it('calls the hooks in order', () => {
  const { Update, heard } = logged(0)
  expect(heard()).toBe('preparing prepared started rendered')
  Update(1)
  expect(heard()).toBe('updating changing preparing prepared rendered After')
  expect(() => Update(-1)).toThrow('boom')
  expect(heard()).toBe(
    'updating changing preparing prepared failed abandoned preparing prepared rendered',
  )
})

it('makes an update in preparing part of the render', () => {
  const View = vi.fn()
  const atMostNine = Update => Update.Hook({ preparing: () => Update.State > 9 && Update(9) })
  mount(0, { View, Plugins: [atMostNine] }).Update(20)
  expect(View.mock.calls.map(([state]) => state)).toEqual([0, 9])
})

it('tries a failed render again, the first too, but not for ever', () => {
  const mend = Update => Update.Hook({ failed: () => Update(0) === 0 })
  const View = n => (n < 0 ? fail() : n)
  expect(mount(-1, { View, Plugins: [mend] }).root.textContent).toBe('0')
  expect(() => mount(0, { View: fail, Plugins: [mend] })).toThrow('boom')
})

it('tells a late hook of the start at once, and stops it on request or on Destroy', () => {
  const [started, rendered] = [vi.fn(), vi.fn()]
  const Update = Store(1)
  const hooks = { started, rendered }
  Update.Hook(hooks)()
  Update.Hook(hooks)
  Update(2)
  Update.Destroy()
  Update.Hook(hooks)
  expect([started.mock.calls, rendered.mock.calls]).toEqual([[[1], [1]], [[2]]])
})

it('describes a change, which a hook can refuse', () => {
  const Update = Store({ n: 1 })
  const changing = vi.fn(({ next }) => next.n > 5 && fail())
  Update.Hook({ changing })
  Update(({ n }) => ({ n: n + 1 }))
  expect(() => Update.Replace({ n: 9 }, { source: 'server' })).toThrow('boom')
  const [[own], [other]] = changing.mock.calls
  expect([own.value, own.source, own.apply({ n: 4 })]).toEqual([{ n: 2 }, undefined, { n: 5 }])
  expect([other.source, Update.State]).toEqual(['server', { n: 2 }])
})

it('finishes an update made in updating first', () => {
  const Update = Store([])
  Update.Hook({ updating: () => Update(list => [...list, 'first']) })
  expect(Update(list => [...list, 'mine'])).toEqual(['first', 'mine'])
})

it('gathers answers, and reports a hook or guarded work that fails', async () => {
  const OnError = vi.fn()
  const Update = Store(0, { OnError })
  for (const hook of [n => n + 1, fail, n => n * 5]) Update.Hook({ 'my:sum': hook })
  expect(Update.Ask('my:sum', 2)).toEqual([3, 10])
  Update.Hook({ rendered: fail })
  expect(Update(1)).toBe(1)
  await settled(Update.Guard(async () => fail()))
  expect(OnError).toHaveBeenCalledTimes(3)
})

it('gives the defaults, and each setting from where the app reads it', () => {
  const LocalStorageArea = { getItem: () => '{"n":5}', setItem() {} }
  const first = { n: 0, LocalStorageKey: 'a', Theme: 'data' }
  const Update = Store(first, { LocalStorageArea, Debug: false, Theme: 'dark' })
  Update({ LocalStorageKey: 'b', After: vi.fn() })
  expect([Update.Defaults, Update.State.n]).toEqual([first, 5])
  expect(['LocalStorageKey', 'Debug', 'Theme', 'After'].map(name => Update.Setting(name))).toEqual([
    'a',
    false,
    'dark',
    Update.State.After,
  ])
})
