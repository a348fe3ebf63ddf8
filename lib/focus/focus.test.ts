import { describe, expect, it, vi } from 'vitest'
import { markupOf, mount } from '../../testing/page.js'
import { html, memo } from '../index.js'
import { Store } from '../store/index.js'
import { focus } from './index.js'

function users() {
  const Update = Store({
    users: [
      { id: 1, name: 'Ada', visits: 0 },
      { id: 2, name: 'Bo', visits: 0 },
    ],
    other: {},
    tags: new Set(),
    day: new Date(0),
    get count() {
      return this.users.length
    },
  })
  return { Update, state: focus(Update) }
}

describe('reading and writing', () => {
  it('copies the path and shares the rest', () => {
    const { Update, state } = users()
    const before = Update.State
    expect(state.users[0].name('Al')).toBe('Al')
    state.users[0].visits(n => n + 1)
    expect(state.users[0]()).toEqual({ id: 1, name: 'Al', visits: 1 })
    expect(before.users[0].name).toBe('Ada')
    expect(Update.State.users[1]).toBe(before.users[1])
    expect(Update.State.other).toBe(before.other)
  })

  it('creates a missing path, through keys that functions also have', () => {
    const { Update, state } = users()
    expect(state.other.name.length.map.call()).toBeUndefined()
    state.other.name.length.map.call[0]('x')
    expect(Update.State.other).toEqual({ name: { length: { map: { call: ['x'] } } } })
  })

  it('merges with Update, replaces with null, and keeps the state when nothing changes', () => {
    const { Update, state } = users()
    state.users[0].Update(user => ({ visits: user.visits + 1 }))
    const before = Update.State
    state.users[0].Update({ visits: 1 })
    state.users[0].Update(undefined)
    state.other.missing.deep.Delete()
    expect(Update.State).toBe(before)
    expect(state.users[0].name()).toBe('Ada')
    expect(state.other.Update(null)).toBeNull()
  })

  it('works on a state that is a single value', () => {
    const count = focus(Store(1))
    expect([count(n => n + 1), count(null), count(0)]).toEqual([2, null, 0])
  })

  it('follows a found item, and does nothing once it is gone', () => {
    const { Update, state } = users()
    const ada = state.users.Find(user => user.id === 1)
    state.users(list => list.toReversed())
    ada.visits(5)
    expect(state.users.Map((user, index) => `${index}:${user.visits}`)).toEqual(['0:0', '1:5'])
    ada.Delete()
    const after = Update.State
    ada.name('x')
    ada.Delete()
    expect([ada(), state.count(), state.missing.Map(String)]).toEqual([undefined, 1, []])
    expect(Update.State).toBe(after)
  })

  it('deletes keys, at the top too', () => {
    const { Update, state } = users()
    state.users[0].name.Delete()
    state.other.Delete()
    expect(Object.keys(Update.State.users[0])).toEqual(['id', 'visits'])
    expect('other' in Update.State).toBe(false)
    expect(() => state.Delete()).toThrow(/Replace/)
  })

  it('tells a subscriber of real changes to its part alone', () => {
    const { state } = users()
    const subscriber = vi.fn()
    const stop = state.users[0].name.Subscribe(subscriber)
    state.users[0].visits(1)
    state.users[0].name('Ada')
    state.users[0].name(state.users[1].name)
    stop()
    state.users[0].name('x')
    expect(subscriber.mock.calls).toEqual([['Bo', 'Ada']])
  })
})

describe('ordinary JavaScript', () => {
  it('can await, stringify and add cursors without writing', async () => {
    const { Update, state } = users()
    const before = Update.State
    expect(await state.users).toBe(state.users)
    expect(JSON.stringify([state.other, state.day])).toBe('[{},"1970-01-01T00:00:00.000Z"]')
    expect([state.count + 1, `${state.other}`]).toEqual([3, '[object Object]'])
    expect(state.other.constructor()).toBeUndefined()
    expect(Update.State).toBe(before)
  })

  it.each([
    state => state.users.map(String),
    state => state.users.length(0),
    state => state.users[0].name.includes('A'),
    state => state.tags.add('a'),
    state => state.count(9),
    // biome-ignore lint/suspicious/noPrototypeBuiltins: people write this
    state => state.other.hasOwnProperty('a'),
  ])('is pointed to .Map by %s', misuse => {
    expect(() => misuse(users().state)).toThrow(/\.Map, \.Find or \.Delete/)
  })

  it('cannot assign to a cursor', () => {
    expect(() => Object.assign(users().state, { other: 1 })).toThrow(/by calling it/)
  })

  it('reaches no prototype by a dot path', () => {
    const { Update } = users()
    expect(() => focus(Update, '__proto__.admin')(true)).toThrow(TypeError)
    focus(Update, 'other.constructor.prototype.admin')(true)
    expect({}.admin).toBeUndefined()
  })
})

describe('in views', () => {
  it('shows in text, attributes, lists and keys', () => {
    const View = (_state, Update) => {
      const { name, on, tags } = focus(Update)
      return html`<p key=${name} id=${name} class="a ${name}" hidden=${on}>${name}${[tags]}</p>`
    }
    const { root } = mount({ name: 'b', on: false, tags: [1, 2], View })
    expect(markupOf(root)).toBe('<p id="b" class="a b">b12</p>')
  })

  it('hands each component its slice, and calls only the one that changed', () => {
    const Component = vi.fn(
      count => html`<button onclick=${() => count(n => n + 1)}>${count}</button>`,
    )
    const Counter = memo(Component)
    const View = (_state, Update) =>
      [0, 1].map(index => Counter(focus(Update, `counters.${index}`)))
    const { root } = mount({ counters: [0, 0], View })
    root.children[1].click()
    expect(root.textContent).toBe('01')
    expect(Component).toHaveBeenCalledTimes(3)
  })
})
