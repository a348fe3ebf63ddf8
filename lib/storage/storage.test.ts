import { readFileSync } from 'node:fs'
import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { destroyLater, mount } from '../../testing/page.js'
import { html, Nanny } from '../index.js'
import { Store } from '../store/index.js'

const OnError = vi.fn()
const faults = () => OnError.mock.calls.map(([error]) => error.message)
const stored = () => localStorage.getItem('k')
const store = text => localStorage.setItem('k', text)
const fail = () => {
  throw new Error('boom')
}

function fromOtherTab(text, key = 'k') {
  if (text === null) localStorage.removeItem(key)
  else localStorage.setItem(key, text)
  dispatchEvent(new StorageEvent('storage', { key }))
}

beforeEach(() => {
  localStorage.clear()
  OnError.mockReset()
})

describe.each([
  ['Nanny', Nanny],
  ['Store', Store],
])('%s', (_name, start) => {
  const open = (state, options = {}) =>
    destroyLater(start(state, { LocalStorageKey: 'k', OnError, ...options }))

  function reloaded(first, change, options = {}) {
    const Update = open(first, options)
    Update(change)
    Update.Destroy()
    return open(first, options).State
  }

  describe('saving', () => {
    it('stores the data alone, and nothing at the start', () => {
      const Update = open({
        count: 1,
        URL: 'mine',
        Debug: false,
        Element: document.body,
        add() {},
        get double() {
          return this.count * 2
        },
        cart: {
          get total() {
            return 0
          },
        },
        content: html`<p />`,
      })
      expect(stored()).toBeNull()
      Update({ count: 2 })
      expect(stored()).toBe('{"count":2,"URL":"mine","cart":{}}')
    })

    it('serialises once, saves a mutation, and skips a write of the same text', () => {
      const toJSON = vi.fn(() => 1)
      const setItem = vi.spyOn(Storage.prototype, 'setItem')
      const Update = open({ probe: { toJSON }, items: [] })
      Update({}, {})
      Update({})
      expect([toJSON.mock.calls.length, setItem.mock.calls.length]).toEqual([2, 1])
      Update.State.items.push(1)
      Update({})
      expect(stored()).toBe('{"probe":1,"items":[1]}')
    })

    it.each([0, '', false, null, [1], { Element: 'Fe' }, { LocalStorageVersion: 9, State: 1 }])(
      'restores %j as a whole state',
      value => {
        expect(reloaded(5, value)).toEqual(value)
        expect(reloaded(5, value, { LocalStorageVersion: 1 })).toEqual(value)
      },
    )

    it('restores any tree of JSON values, numbers that JSON lacks, dates, maps and sets', () => {
      const key = fc.oneof(
        fc.string(),
        fc.constantFrom('$Date', '$$Map', '$Set', '$Number', '__proto__', 'toJSON'),
      )
      const { tree } = fc.letrec(tie => ({
        tree: fc.oneof(
          { maxDepth: 4 },
          fc.jsonValue({ maxDepth: 1 }).map(value => JSON.parse(JSON.stringify(value))),
          fc.constantFrom(Number.NaN, Infinity, -Infinity, 'NaN', { $Number: 'NaN', $Set: null }),
          fc.date(),
          fc.date({ noInvalidDate: true }).map(date => date.toJSON()),
          fc.array(tie('tree'), { maxLength: 3 }),
          fc.array(tie('tree'), { maxLength: 3 }).map(items => new Set(items)),
          fc
            .array(fc.tuple(tie('tree'), tie('tree')), { maxLength: 3 })
            .map(pairs => new Map(pairs)),
          fc.array(fc.tuple(key, tie('tree')), { maxLength: 2 }).map(Object.fromEntries),
        ),
      }))
      const property = fc.property(tree, value => {
        localStorage.clear()
        expect(reloaded({ value: 0 }, { value })).toEqual({ value })
      })
      fc.assert(property, { seed: 4, numRuns: 300 })
    })

    it('opens and rewrites the stored sample unchanged', () => {
      const text = readFileSync('lib/storage/fixtures/format-1.json', 'utf8').trim()
      store(text)
      const Update = open({}, { LocalStorageVersion: 2 })
      expect(Update.State).toEqual({
        title: 'Trip',
        day: new Date('2026-01-02T03:04:05.006Z'),
        tags: new Set(['a', new Date(Number.NaN)]),
        prices: new Map([[1, new Set()]]),
        mine: { $Date: 'text', $$Map: [1] },
      })
      localStorage.clear()
      Update({})
      expect(stored()).toBe(text)
    })

    it('opens and rewrites the sample of format 2 unchanged', () => {
      const text = readFileSync('lib/storage/fixtures/format-2.json', 'utf8').trim()
      store(text)
      const Update = open({}, { LocalStorageVersion: 2 })
      expect(Update.State).toEqual({
        total: Number.NaN,
        range: [-Infinity, Infinity],
        tags: new Set([Number.NaN]),
        mine: { $Number: 'NaN' },
        alike: { $Number: 'NaN', $Set: null },
      })
      localStorage.clear()
      Update({})
      expect(stored()).toBe(text)
    })

    it.each([0, 1])('restores a whole state of Infinity at version %i', LocalStorageVersion => {
      expect(reloaded(0, Infinity, { LocalStorageVersion })).toBe(Infinity)
    })

    it('saves and restores only the keys in LocalStorageOnly, less the blacklist', () => {
      store('{"a":9,"b":9,"c":9}')
      const options = { LocalStorageOnly: ['a', 'b'], LocalStorageBlackList: 'b' }
      const Update = open({ a: 1, b: 1, c: 1 }, options)
      expect([Update({ c: 2 }), stored()]).toEqual([{ a: 9, b: 1, c: 2 }, '{"a":9}'])
      fromOtherTab('{"a":5,"c":5}')
      expect(Update.State).toEqual({ a: 5, b: 1, c: 2 })
    })

    it('takes LocalStorageOnly in the state for data', () => {
      open({ a: 1, LocalStorageOnly: ['b'] })({})
      expect(stored()).toBe('{"a":1,"LocalStorageOnly":["b"]}')
    })

    it.each([['a', 'b'], 'a, b'])('leaves out the blacklist %j', (...given) => {
      store('{"a":9,"c":9}')
      const LocalStorageBlackList = given.length > 1 ? given : given[0]
      expect(open({ a: 1, b: 1, c: 1 }, { LocalStorageBlackList })({ b: 2 }).a).toBe(1)
      expect(stored()).toBe('{"c":9}')
    })

    it('saves in another area', () => {
      open(1, { LocalStorageArea: sessionStorage })(2)
      expect([stored(), sessionStorage.getItem('k')]).toEqual([null, '2'])
    })
  })

  describe('restoring', () => {
    it('gives new keys their default, and keeps nested deletions', () => {
      store('{"users":{"bo":2}}')
      expect(open({ users: { ada: 1 }, added: 1 }).State).toEqual({ users: { bo: 2 }, added: 1 })
    })

    it('keeps nested functions, each with its own item, and values that JSON cannot hold', () => {
      const [add, one, two] = [() => 0, () => 1, () => 2]
      const columns = [
        { name: 'a', format: one },
        { name: 'b', format: two },
      ]
      const first = { actions: { add }, steps: [one, two], pattern: /a/, columns }
      const change = { columns: columns.toReversed() }
      expect(reloaded(first, change)).toEqual({ ...first, ...change })
    })

    it('ignores stored settings and __proto__, as in data from nanny-state', () => {
      store('{"n":2,"Element":{},"View":1,"__proto__":{"a":1},"Routes":[{"path":"/"}]}')
      const Routes = [{ path: '/', view: fail }]
      const state = open({ n: 0, Element: document.body, Routes }).State
      expect(Object.entries(state)).toEqual(
        Object.entries({ n: 2, Element: document.body, Routes }),
      )
    })

    it.each(['{"n":', 'undefined', '', '[1]', 'null'])('sets the text %j aside', text => {
      store(text)
      expect(open({ n: 0 })({})).toEqual({ n: 0 })
      expect([stored(), localStorage.getItem('k.broken')]).toEqual(['{"n":0}', text])
      expect(faults()).toEqual([expect.stringContaining('"k"')])
    })

    it('keeps an earlier broken copy too', () => {
      localStorage.setItem('k.broken', 'earlier')
      store('later')
      open({})({})
      expect(Object.values(localStorage).sort()).toEqual(['earlier', 'later', '{}'])
    })

    it('does not overwrite damaged text that it could not copy', () => {
      store('{')
      vi.spyOn(Storage.prototype, 'setItem').mockImplementationOnce(fail)
      open({})({ n: 1 })
      expect(stored()).toBe('{')
    })

    it('starts on any text, which is then restored or still there', () => {
      const data = fc.dictionary(fc.constantFrom('a', 'LocalStorageVersion', 'State'), fc.nat(2))
      const cut = fc.tuple(fc.json(), fc.nat(30)).map(([json, length]) => json.slice(0, length))
      const property = fc.property(fc.oneof(fc.string(), cut, data.map(JSON.stringify)), text => {
        localStorage.clear()
        store(text)
        const state = open({})({ touched: true })
        if (Object.values(localStorage).includes(text)) return
        const { LocalStorageVersion: _, ...expected } = JSON.parse(text)
        expect(state).toEqual({ ...expected, touched: true })
      })
      fc.assert(property, { seed: 5, numRuns: 300 })
    })

    it('starts from the defaults when a plugin fails on the data', () => {
      store('{"todos":null}')
      const Plugins = [Update => Update(state => ({ count: state.todos.length }))]
      expect(open({ todos: [1] }, { Plugins })({})).toEqual({ todos: [1], count: 1 })
      expect(stored()).toBe('{"todos":null}')
    })
  })

  describe('keys that the app has never heard of', () => {
    it.each([{ LocalStorageOnly: ['a'] }, { LocalStorageSync: false }])(
      'stay, with %j',
      options => {
        const Update = open({ a: 0 }, options)
        fromOtherTab('{"a":1,"b":{"$Set":[2]}}')
        Update({ a: 2 })
        expect(stored()).toBe('{"a":2,"b":{"$Set":[2]}}')
        fromOtherTab(null)
        Update({ a: 3 })
        expect(stored()).toBe('{"a":3}')
      },
    )

    it('can be deleted once they have been in the state', () => {
      store('{"a":1,"token":"secret"}')
      open({ a: 0 }).Replace({ a: 0 })
      expect(stored()).toBe('{"a":0}')
    })
  })

  it("restores another window's dates, maps and sets", () => {
    const value = runInNewContext('[new Date(5), new Map([[1, new Set([new Date(6)])]])]')
    expect(reloaded({ value: 0 }, { value }).value).toEqual([
      new Date(5),
      new Map([[1, new Set([new Date(6)])]]),
    ])
  })

  it('reads each level of deep data a few times only, and keeps what JSON would', () => {
    let reads = 0
    let value = [undefined, fail, { gone: undefined, day: new Date(0) }]
    const counted = {
      get(level, key) {
        if (key === 'inner') reads++
        return level[key]
      },
    }
    for (let depth = 0; depth < 2000; depth++) value = new Proxy({ inner: value }, counted)
    open({})({ value })
    expect(reads).toBeLessThan(2200)
    expect(stored()).toContain('{"inner":[null,null,{"day":{"$Date":"1970-01-01T00:00:00.000Z"}}]}')
  })

  describe('faults', () => {
    const cycle = { children: [] }
    cycle.children.push(cycle)

    it.each([
      [cycle, /circular/],
      [1n, /BigInt/],
      ['x'.repeat(6e6), /quota/i],
    ])('keeps the last good copy and then resumes, case %#', (value, cause) => {
      const Update = open({ value: 0 })
      Update({ value: 1 })
      expect(Update({ value }).value).toBe(value)
      expect([stored(), faults()]).toEqual(['{"value":1}', [expect.stringMatching(cause)]])
      Update({ value: 2 })
      expect(stored()).toBe('{"value":2}')
    })

    it('lets OnError put the fault in the state', () => {
      const Update = open({}, { OnError: error => Update({ error: error.message }) })
      expect(Update({ value: 1n }).error).toMatch(/could not be saved/)
    })

    it('runs in memory when storage is blocked, and says so once', () => {
      const Update = open(0, { LocalStorageArea: { getItem: fail, setItem: fail } })
      Update(1)
      expect(Update(2)).toBe(2)
      expect(faults()).toEqual([expect.stringMatching(/"k".*blocked.*boom/)])
    })
  })

  describe('versions', () => {
    it.each([
      [{ n: 0 }, '{"old":1}', data => ({ n: data.old }), '"n":1'],
      [[], '[1]', data => [...data, 2], '"State":[1,2]'],
      [0, '{"LocalStorageVersion":1,"State":4}', (data, from) => data + from, '"State":5'],
      [{ list: [] }, '{"LocalStorageVersion":1,"State":[1]}', list => ({ list }), '"list":[1]'],
      [{ State: '' }, '{"LocalStorageVersion":1,"State":"Ohio"}', data => data, '"State":"Ohio"'],
    ])('migrates into %j once', (first, text, migrate, expected) => {
      store(text)
      const options = { LocalStorageVersion: 2, LocalStorageMigrate: vi.fn(migrate) }
      expect(open(first, options).State).toEqual(open(first, options).State)
      expect(stored()).toBe(`{"LocalStorageVersion":2,${expected}}`)
      expect(options.LocalStorageMigrate).toHaveBeenCalledOnce()
    })

    it.each([
      ['{"n":1}', fail],
      ['{"n":1}', () => {}],
      ['{"LocalStorageVersion":2,"n":1}', undefined],
      ['{"LocalStorageVersion":"x","n":1}', undefined],
    ])('never overwrites %s when it cannot be opened', (text, LocalStorageMigrate) => {
      store(text)
      const Update = open({ n: 0 }, { LocalStorageVersion: 1, LocalStorageMigrate })
      expect(Update(state => ({ n: state.n + 5 })).n).toBe(5)
      expect([stored(), faults().length]).toEqual([text, 1])
    })

    it('refuses a version that is no whole number', () => {
      expect(() => open({}, { LocalStorageVersion: '1' })).toThrow(/whole number/)
    })
  })

  describe('other tabs', () => {
    it('takes the defaults plus their data, keeps what is its own, and writes nothing back', () => {
      const After = () => Update({ seen: true })
      const Update = open(
        { a: 0, b: 0, same: [{ id: 1 }] },
        { LocalStorageBlackList: 'mine', After },
      )
      const { same } = Update({ b: 1, extra: 1, mine: 1, act: fail, Debug: false })
      fromOtherTab('{"a":2,"mine":2,"same":[{"id":1}]}')
      expect(Update.State).toEqual({
        a: 2,
        b: 0,
        same,
        mine: 1,
        act: fail,
        Debug: false,
        seen: true,
      })
      expect(Update.State.same).toBe(same)
      expect(stored()).toBe('{"a":2,"mine":2,"same":[{"id":1}]}')
    })

    it('keeps its state on other keys, removal, damage and after Destroy', () => {
      const Update = open({ n: 0 })
      const state = Update({ n: 1 })
      fromOtherTab('{"n":2}', 'other')
      fromOtherTab(null)
      fromOtherTab('{')
      Update.Destroy()
      fromOtherTab('{"n":3}')
      expect(Update.State).toBe(state)
      expect(localStorage.getItem('k.broken')).toBe('{')
    })

    it('catches up on pageshow, and before an update that comes sooner', () => {
      const Update = open([])
      store('[1]')
      dispatchEvent(new Event('pageshow'))
      expect(Update.State).toEqual([1])
      store('[1,2]')
      expect(Update(items => [...items, 3])).toEqual([1, 2, 3])
    })

    it('does not follow when told not to, yet spares a newer version', () => {
      const Update = open(0, { LocalStorageSync: false })
      fromOtherTab('5')
      expect(Update(n => n + 1)).toBe(1)
      fromOtherTab('{"LocalStorageVersion":1,"State":5}')
      Update(2)
      expect(stored()).toContain('5')
    })

    it('reports a hook that throws while following', () => {
      const Update = open(0, { After: fail })
      fromOtherTab('5')
      expect([Update.State, faults()]).toEqual([5, ['boom']])
    })
  })
})

describe('data that the view cannot draw', () => {
  const View = state => html`${state.page}: ${state.todos.length}`
  const open = options => mount({ todos: [], View }, { LocalStorageKey: 'k', OnError, ...options })

  it("starts from the defaults with the plugins' updates, and never overwrites it", () => {
    store('{"todos":null}')
    const plugin = vi.fn(Update => Update({ page: 'home' }))
    const { root, Update } = open({ Plugins: [plugin] })
    Update({ todos: [1] })
    expect([root.textContent, stored(), faults().length]).toEqual(['home: 1', '{"todos":null}', 1])
    expect(plugin).toHaveBeenCalledOnce()
  })

  it('does not save a migration whose result cannot be drawn', () => {
    store('{"todos":[1]}')
    open({ LocalStorageVersion: 1, LocalStorageMigrate: () => ({ todos: null }) })
    expect(stored()).toBe('{"todos":[1]}')
  })

  it('keeps its state and spares the data when it comes from another tab', () => {
    const { Update } = open()
    fromOtherTab('{"todos":null}')
    expect(Update({ page: 'a' }).todos).toEqual([])
    expect(stored()).toBe('{"todos":null}')
  })

  it('saves nothing when an update cannot be drawn', () => {
    expect(() => open().Update({ todos: null })).toThrow(TypeError)
    expect(stored()).toBeNull()
  })

  it.each(['{}', null])('throws for a view that fails whatever is stored', text => {
    if (text) store(text)
    expect(() => mount({ View: fail }, { LocalStorageKey: 'k', OnError })).toThrow('boom')
    expect(faults()).toEqual([])
  })
})

describe('a nested default that the stored data lacks', () => {
  const OLD = '{"notes":["old"],"prefs":{"size":2}}'
  const first = { notes: [], prefs: { size: 1, pinned: [] }, LocalStorageKey: 'k', OnError }
  const View = ({ notes, prefs }) => `${notes} ${prefs.size} ${prefs.pinned.length}`

  it.each([
    ['the view', []],
    ['a plugin', [Update => Update.State.prefs.pinned.length]],
  ])('is filled in when %s needs it, and saving goes on', (_who, Plugins) => {
    store(OLD)
    const { root, Update } = mount({ ...first, View, Plugins })
    expect([root.textContent, stored()]).toEqual(['old 2 0', OLD])
    Update({ notes: ['new'] })
    expect([stored(), faults()]).toEqual(['{"notes":["new"],"prefs":{"size":2,"pinned":[]}}', []])
  })

  it('is filled in when the data comes from an older tab', () => {
    const { root } = mount({ ...first, View })
    fromOtherTab(OLD)
    expect([root.textContent, faults()]).toEqual(['old 2 0', []])
  })

  it('stays out while the data renders as it is', () => {
    store(OLD)
    expect(mount({ ...first, View: state => state.notes }).Update.State.prefs).toEqual({ size: 2 })
  })
})
