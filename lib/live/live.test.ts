import { describe, expect, it, vi } from 'vitest'
import { mount } from '../../testing/page.js'
import { html, memo } from '../index.js'
import { strict } from '../plugins/index.js'
import { Store } from '../store/index.js'
import { live, observe } from './index.js'

const task = name => ({
  name,
  done: false,
  finish() {
    this.done = true
  },
})

function tasks(extra = {}) {
  const After = vi.fn()
  const first = {
    count: 0,
    tasks: ['a', 'b', 'c'].map(task),
    get open() {
      return this.tasks.filter(one => !one.done)
    },
    set step(n) {
      this.count += n
    },
    add(name) {
      this.count += 1
      return this.tasks.push(task(name))
    },
    ...extra,
  }
  // Frozen states turn any mutation of an earlier one into an error.
  const Update = Store(first, { After, Plugins: [strict()] })
  const finished = () => Update.State.tasks.filter(one => one.done).map(one => one.name)
  return { Update, After, root: live(Update), finished }
}

describe('writes', () => {
  it('makes each one update that copies only its path', () => {
    const { Update, After, root } = tasks({ draft: '' })
    const before = Update.State
    root.count += 1
    root.tasks[0].name = 'z'
    root.tasks.sort((one, other) => one.name.localeCompare(other.name))
    delete root.draft
    expect(After).toHaveBeenCalledTimes(4)
    expect(Update.State.tasks[0]).toBe(before.tasks[1])
    expect([root.count, 'draft' in root, live(Update) === root]).toEqual([1, false, true])
  })

  it('keeps the state when a write changes nothing', () => {
    const { Update, root } = tasks({ tags: new Set('a') })
    const before = Update.State
    root.tasks[0].done = false
    root.tags.add('a')
    delete root.tasks[0].missing
    expect(Update.State).toBe(before)
  })

  it('runs actions, getters and setters on the root, with items from a factory', () => {
    const { After, root, finished } = tasks()
    const { add } = root
    expect(add('d')).toBe(4)
    expect(After).toHaveBeenCalledOnce()
    root.open[3].finish()
    root.step = 5
    expect([finished(), root.open.length, root.count]).toEqual([['d'], 3, 6])
    expect(() => Object.assign(root, { open: [] })).toThrow(/cannot be assigned/)
  })

  it('writes into maps and sets, and into their items', () => {
    const { Update, root } = tasks({
      byId: new Map([[1, { n: 0 }]]),
      set: new Set([{ n: 0 }, 'x']),
    })
    const before = Update.State
    root.byId.set(2, { n: 0 }).get(1).n = 1
    const [item] = root.set
    item.n = 1
    item.n += 1
    expect([root.set.has(item), root.set.delete('x'), root.byId.size]).toEqual([true, true, 2])
    expect([...Update.State.byId.values(), ...Update.State.set]).toEqual([
      { n: 1 },
      { n: 0 },
      { n: 2 },
    ])
    expect([before.byId, before.set]).toEqual([new Map([[1, { n: 0 }]]), new Set([{ n: 0 }, 'x'])])
  })

  it('lets no reference into the state', () => {
    const { Update, root } = tasks()
    const first = root.tasks[0]
    root.all = {
      list: [first],
      map: new Map([[first, first]]),
      set: new Set([first]),
      copy: { ...first },
    }
    const plain = Update.State.tasks[0]
    const { list, map, set, copy } = Update.State.all
    for (const found of [list[0], map.get(plain), ...set]) expect(found).toBe(plain)
    expect(copy.finish).toBe(plain.finish)
  })

  it('reaches no prototype', () => {
    const { root } = tasks()
    expect([Reflect.get(root, '__proto__'), root.constructor]).toEqual([undefined, undefined])
    expect(() => Reflect.set(root, '__proto__', {})).toThrow(TypeError)
    expect(() => Object.freeze(root)).toThrow(TypeError)
    expect(() => Object.defineProperty(root, 'a', {})).toThrow(TypeError)
  })

  it('reads like the plain data', () => {
    const data = { list: [{ a: 1 }], day: new Date(0) }
    const root = live(Store(data))
    expect(JSON.stringify(root)).toBe(JSON.stringify(data))
    expect([Array.isArray(root.list), root.list.indexOf(root.list[0])]).toEqual([true, 0])
    expect(root).toEqual(data)
    expect(Object.keys(tasks().root)).toContain('open')
    expect(() => live(Store(1))).toThrow(/needs/)
  })
})

describe('a reference that is held', () => {
  it.each([
    ({ root }) => root.tasks.reverse(),
    ({ root }) =>
      Object.assign(root, { tasks: root.tasks.filter(one => one.name !== 'b').reverse() }),
    ({ Update }) => Update(state => ({ tasks: state.tasks.toReversed() })),
  ])('follows its item through %s', reorder => {
    const app = tasks()
    const first = app.root.tasks[0]
    first.name = 'first'
    reorder(app)
    first.done = true
    expect(app.finished()).toEqual(['first'])
    expect(app.root.tasks.at(-1)).toBe(first)
  })

  it.each([
    ({ root }) => root.tasks.splice(0, 1),
    ({ Update }) => Update(state => ({ tasks: state.tasks.map(one => ({ ...one })).reverse() })),
  ])('throws when its item is lost by %s', lose => {
    const app = tasks()
    const first = app.root.tasks[0]
    lose(app)
    expect(() => first.finish()).toThrow(/no longer in the state/)
    expect([first.name, app.finished()]).toEqual(['a', []])
  })

  it('follows its key through an ordinary Update, but not through a swap', () => {
    const { Update, root } = tasks({ left: { n: 1 }, right: { n: 2 } })
    const { left } = root
    Update({ left: { n: 3 } })
    left.n += 1
    root.left = root.right
    root.right = left
    expect(Update.State).toMatchObject({ left: { n: 2 }, right: { n: 4 } })
  })

  it('lets an item be taken out, edited and put back', () => {
    const { root, finished } = tasks()
    const last = root.tasks.pop()
    last.done = true
    root.tasks.unshift(last)
    last.name = 'moved'
    expect(finished()).toEqual(['moved'])
  })

  it('tells apart two places that hold one object', () => {
    const Update = Store(Array(2).fill([0]))
    const [top, bottom] = live(Update)
    top[0] = 1
    bottom.push(2)
    expect(Update.State).toEqual([[1], [0, 2]])
  })

  it('is never stale inside memo', () => {
    const Name = memo(user => html`${user.name}`)
    const { root, Update } = mount({
      user: { name: 'a' },
      View: (_, Update) => Name(live(Update).user),
    })
    live(Update).user.name = 'b'
    expect(root.textContent).toBe('b')
  })
})

it('reports gets, sets and deletes until told to stop', () => {
  const root = live(Store({ user: { name: 'a' }, list: [] }))
  const { user, list } = root
  const log = []
  const stop = observe(root, operation => root.user && log.push(operation))
  user.name += 'b'
  delete user.name
  list.push(1)
  stop()
  user.name = 'c'
  expect(log).toEqual([
    ['get', ['user', 'name'], 'a'],
    ['set', ['user', 'name'], 'ab', 'a'],
    ['delete', ['user', 'name'], 'ab'],
    ['set', ['list'], [1], []],
  ])
  expect(() => observe({}, () => {})).toThrow(/live\(Update\)/)
})
