import { afterEach, expect, it, vi } from 'vitest'
import { destroyLater } from '../../testing/page.js'
import { router } from '../router/index.js'
import { Store } from '../store/index.js'
import { url } from './index.js'

function openAt(address, state, { Plugins = [], ...options } = {}) {
  history.replaceState('mine', '', address)
  return destroyLater(
    Store(state, { Plugins: [...Plugins, url(...Object.keys(state))], ...options }),
  )
}

function goBackTo(address) {
  history.replaceState(null, '', address)
  dispatchEvent(new PopStateEvent('popstate'))
}

afterEach(() => vi.useRealTimers())

it.each([
  ['', 'tea & ü'],
  ['all', ''],
  [null, '7'],
  [1, -2.5],
  [true, false],
  [['a'], ['b', 'c']],
  [{ by: 'name' }, { by: 'date' }],
  [new Date(0), new Date(5)],
  [new Set(), new Set([1])],
  [new Map(), new Map([[1, 2]])],
])('with the default %j, brings %j back', (fallback, value) => {
  const Update = openAt('/', { value: fallback })
  Update({ value })
  expect(openAt(location.href, { value: fallback }).State).toEqual({ value })
})

it.each([
  [1, 'abc'],
  [1, ''],
  [1, 'Infinity'],
  [true, 'yes'],
  [true, '1'],
  [['a'], '[1]'],
  [[], '{}'],
  [{ by: 'name' }, 'null'],
  [{ by: 'name' }, '{"by":1}'],
  [{}, '{"__proto__":{"admin":true}}'],
  [new Date(0), 'soon'],
])('keeps the default %j when given %j', (value, text) => {
  expect(openAt(`/?value=${text}`, { value }).State.value).toBe(value)
})

it('leaves out defaults, keeps the rest of the address, and adds no history', () => {
  const Update = openAt('/a?other=1&page=2#top', { page: 1 })
  const { length } = history
  Update({ page: 1 })
  expect([location.search, location.hash, history.state, history.length]).toEqual([
    '?other=1',
    '#top',
    'mine',
    length,
  ])
})

it('knows the real default when the key is saved too', () => {
  localStorage.setItem('list', '{"page":3}')
  const Update = openAt('/', { page: 1 }, { LocalStorageKey: 'list' })
  expect(location.search).toBe('?page=3')
  goBackTo('/')
  expect(Update.State.page).toBe(1)
})

it("stays under Safari's limit while typing, and ends on the last value", () => {
  vi.useFakeTimers()
  const Update = openAt('/', { n: 0 })
  const replaceState = vi.spyOn(history, 'replaceState')
  for (let n = 1; n <= 600; n++) {
    Update({ n })
    vi.advanceTimersByTime(50)
  }
  expect(replaceState.mock.calls.length).toBeLessThan(100)
  Update({ n: 601 })
  Update({ n: 602 })
  dispatchEvent(new PopStateEvent('popstate'))
  vi.runAllTimers()
  expect(location.search).toBe('?n=602')
})

it('tries again when the browser refuses', () => {
  vi.useFakeTimers()
  const Update = openAt('/', { n: 0 })
  vi.spyOn(history, 'replaceState').mockImplementationOnce(() => JSON.parse('{'))
  Update({ n: 1 })
  vi.runAllTimers()
  expect(location.search).toBe('?n=1')
})

it('shares the address with a router whose routes update', () => {
  const pages = router([{ path: ':name', update: params => params }])
  const Update = openAt('/a?page=2', { page: 1 }, { Plugins: [pages] })
  pages.Go('/b?q=x')
  expect(location.pathname + location.search).toBe('/b?q=x&page=2')
  pages.Go('/b?page=3')
  expect(Update.State).toEqual({ name: 'b', page: 3 })
  goBackTo('/a?page=2')
  expect(Update.State).toEqual({ name: 'a', page: 2 })
})
