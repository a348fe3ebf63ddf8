import fc from 'fast-check'
import { describe, expect, it, vi } from 'vitest'
import { mount } from '../../testing/page.js'
import { manualLoader, settled } from '../../testing/server.js'
import { html } from '../index.js'
import { resource, url } from '../plugins/index.js'
import { router } from './index.js'

const fail = message => {
  throw new Error(message)
}
const frame = name => (_state, content) => html`<div id=${name}>${name}[${content}]</div>`
const Problem = (_state, route) => `failed: ${route.error.message}`
const Book = (_state, { data, loading, error }) =>
  `${data.toUpperCase()}${loading ? '…' : ''}${error ? '!' : ''}`

function openAt(address, routes, { plugins = [], mode, ...state } = {}) {
  history.replaceState(null, '', address)
  const pages = router(routes, { mode })
  const OnError = vi.fn()
  const View = now => [now.isBroken && fail('broken'), pages.View(now)]
  const app = mount({ View, OnError, Plugins: [pages, ...plugins], ...state })
  const text = () => app.root.textContent
  const errors = () => OnError.mock.calls.map(([error]) => error.message)
  const go = async path => settled(pages.Go(path))
  return { ...app, pages, text, errors, go }
}

async function openShop(
  address,
  group = { pending: () => 'pending', failed: Problem },
  state = {},
) {
  const { load, requests } = manualLoader()
  const routes = [
    { path: '', view: () => 'home' },
    { path: 'books/:id', load, view: Book },
  ]
  const app = openAt(address, [{ path: '/', ...group, routes }], state)
  await settled()
  return { ...app, requests }
}

describe('load', () => {
  it("never shows one page's data under another's address", async () => {
    const { text, go, requests } = await openShop('/books/1')
    await requests[0].answer('one')
    await go('/books/2')
    expect(text()).toBe('pending')
    await go('/books/3')
    await requests[2].answer('three')
    await requests[1].answer('two')
    expect(text()).toBe('THREE')
    expect(requests.map(({ input }) => input.params.id)).toEqual(['1', '2', '3'])
  })

  it('keeps the page on a new query, and when that load fails', async () => {
    const { text, go, requests } = await openShop('/books/1')
    await requests[0].answer('one')
    await go('#anchor')
    await go('?q=a')
    expect([text(), requests.length]).toEqual(['ONE…', 2])
    await requests[1].fail('down')
    expect(text()).toBe('ONE!')
  })

  it.each([
    ['history', '/books/1'],
    ['hash', '/#/books/1'],
  ])('runs again when url() changes the query, in %s mode', async (mode, address) => {
    const { Update, requests } = await openShop(address, {}, { mode, n: 1, plugins: [url('n')] })
    await settled(Update({ n: 2 }))
    expect(requests.map(({ input }) => input.query)).toEqual([{}, { n: '2' }])
  })

  it('shows failed, and Reload tries again', async () => {
    const { text, pages, requests, errors } = await openShop('/books/1')
    await requests[0].fail(new Error('down'))
    expect(text()).toBe('failed: down')
    const reloading = pages.Reload()
    expect(text()).toBe('pending')
    await settled()
    requests[1].answer('one')
    await reloading
    expect([text(), errors()]).toEqual(['ONE', []])
  })

  it('with no failed, shows nothing and tells OnError once', async () => {
    const { text, Update, requests, errors } = await openShop('/books/1', {})
    await requests[0].fail(new Error('down'))
    Update({ other: 1 })
    expect([text(), errors()]).toEqual(['', ['down']])
  })

  it('shows failed when the view throws on the data', async () => {
    const { text, pages, requests } = await openShop('/books/1')
    await requests[0].answer(1)
    expect(text()).toMatch(/^failed: .*toUpperCase/)
    pages.Reload()
    expect(text()).toBe('pending')
  })
})

describe('a page that throws', () => {
  const routes = extra => [
    {
      path: '/',
      layout: frame('a'),
      ...extra,
      routes: [
        { path: '', view: state => state.name.toUpperCase() },
        { path: 'view', view: () => fail('view') },
        { path: 'update', update: () => fail('update'), view: () => 'never' },
        { path: 'guard', redirect: async () => '/', view: () => 'never' },
        { path: 'layout', layout: () => fail('layout'), view: () => 'never' },
      ],
    },
  ]

  it.each(['view', 'update', 'layout'])('in its %s leaves the app working', async name => {
    const plain = openAt('/', routes(), { name: 'x' })
    await plain.go(`/${name}`)
    plain.Update({ name: 'y' })
    expect([plain.text(), plain.errors()]).toEqual(['a[]', [name]])
    await plain.go('/')
    expect(plain.text()).toBe('a[Y]')

    const { go, text, errors } = openAt('/', routes({ failed: Problem }), { name: 'x' })
    await go(`/${name}`)
    expect([text(), errors()]).toEqual([`a[failed: ${name}]`, name === 'update' ? [] : [name]])
  })

  it('on a direct visit shows failed', () => {
    expect(openAt('/view', routes({ failed: Problem })).text()).toBe('a[failed: view]')
    expect(openAt('/guard', routes({ failed: Problem })).text()).toMatch(/cannot be async/)
  })

  it('in failed too reports both errors', () => {
    const { text, errors } = openAt('/view', routes({ failed: () => fail('failed') }))
    expect([text(), errors()]).toEqual(['a[]', ['view', 'failed']])
  })

  it('because of an update sends the state back', () => {
    const { Update, text } = openAt('/', routes({ failed: Problem }), { name: 'x' })
    expect(() => Update({ name: 1 })).toThrow(TypeError)
    expect([text(), Update.State.name]).toEqual(['a[X]', 'x'])
  })

  it('because of restored data starts from the defaults', () => {
    const LocalStorageArea = { getItem: () => '{"name":1}', setItem() {} }
    const state = { name: 'x', LocalStorageKey: 'app', LocalStorageArea }
    expect(openAt('/', routes({ failed: Problem }), state).text()).toBe('a[X]')
  })
})

describe('redirect', () => {
  function openAdmin(address, state) {
    const guarded = vi.fn(() => ({}))
    const routes = [
      {
        path: '/',
        layout: frame('a'),
        pending: () => 'pending',
        routes: [
          { path: 'sign-in', title: 'Sign in', view: () => 'sign in' },
          { path: 'old', redirect: '/sign-in', routes: [{ path: 'kept', view: () => 'kept' }] },
          {
            path: 'admin',
            layout: frame('b'),
            redirect: now => now.isUnknown || (!now.user && '/sign-in'),
            routes: [{ path: 'keys', update: guarded, load: guarded, view: () => 'keys' }],
          },
        ],
      },
    ]
    return { ...openAt(address, routes, state), guarded }
  }

  it('covers nested routes, runs nothing that it guards, and adds no history', async () => {
    const { length } = history
    const { text, guarded } = openAdmin('/admin/keys')
    await settled()
    expect([text(), location.pathname, document.title]).toEqual([
      'a[sign in]',
      '/sign-in',
      'Sign in',
    ])
    expect([guarded.mock.calls, history.length]).toEqual([[], length])
  })

  it('waits on true, and takes the page away in the render that signs out', async () => {
    const { text, guarded, Update } = openAdmin('/admin/keys', { isUnknown: true })
    await settled()
    expect([text(), guarded.mock.calls]).toEqual(['a[pending]', []])
    await settled(Update({ isUnknown: false, user: 'ada' }))
    expect([text(), guarded.mock.calls.length]).toEqual(['a[b[keys]]', 2])
    Update({ user: null })
    expect([text(), location.pathname]).toEqual(['a[sign in]', '/sign-in'])
  })

  it('leaves the address alone if the render fails', async () => {
    const { text, Update, guarded } = openAdmin('/admin/keys', { user: 'ada' })
    await settled()
    expect(() => Update({ user: null, isBroken: true })).toThrow('broken')
    await settled()
    expect([text(), location.pathname]).toEqual(['a[b[keys]]', '/admin/keys'])
    expect(guarded).toHaveBeenCalledTimes(2)
  })

  it('as a path applies to its own address alone', () => {
    expect([openAdmin('/old').text(), openAdmin('/old/kept').text()]).toEqual([
      'a[sign in]',
      'a[kept]',
    ])
  })

  it('to the current path is none', () => {
    const redirect = (_state, { path }) => `/in?next=${path}`
    const { pages } = openAt('/a', [{ path: '*', redirect }])
    expect([pages.Route.path, pages.Route.query]).toEqual(['/in', { next: '/a' }])
  })

  it('in a circle names the paths, and the app goes on', async () => {
    const { go, text, errors, Update } = openAt('/a', [
      { path: '/a', redirect: '/b' },
      { path: '/b', redirect: '/a' },
      { path: '/n/:n', redirect: (_state, { params }) => `/n/${Number(params.n) + 1}` },
      { path: '/c', view: () => 'c' },
    ])
    Update({ other: 1 })
    await go('/n/1')
    await go('/c')
    expect(errors()).toEqual([
      expect.stringContaining('/a → /b → /a'),
      expect.stringContaining('/n/1 → /n/2'),
    ])
    expect(text()).toBe('c')
  })
})

it('keeps the DOM of a layout between its pages', async () => {
  const inner = ['x', 'y'].map(path => ({ path, view: () => html`<p>${path}</p>` }))
  const loose = (_state, content) => html`${content}<hr>`
  const { go, find, text } = openAt('/b/x', [
    {
      path: '/',
      layout: frame('a'),
      routes: [
        { path: 'b', layout: frame('b'), routes: inner },
        { path: 'c', layout: loose, routes: inner },
      ],
    },
  ])
  const [outer, nested] = [find('#a'), find('#b')]
  await go('/b/y')
  expect(find('#b')).toBe(nested)
  for (const path of ['/c/x', '/b/y', '/c/y', '/c/x', '/b/x']) await go(path)
  expect([text(), find('#a') === outer]).toEqual(['a[b[x]]', true])
})

it.each([
  ['/page', {}],
  ['/page/2', { n: '2' }],
  ['/files', { rest: '' }],
  ['/files/a%20b/c', { rest: 'a b/c' }],
  ['/page/2/3', { lost: 'page/2/3' }],
])('at %s has the params %j', (address, params) => {
  const routes = ['*lost', '/files/*rest', '/page/:n?'].map(path => ({ path }))
  expect(openAt(address, routes).pages.Route.params).toStrictEqual(params)
})

it('refuses an optional parameter that is not last', () => {
  expect(() => router([{ path: '/:lang?/about' }])).toThrow(/only the last/)
})

it('tells subscribers of each new path or query, until they stop', () => {
  const { pages, text } = openAt('/a', [{ path: '*', view: (_state, { path }) => path }])
  const heard = []
  const stop = pages.Subscribe((route, previous) =>
    heard.push([previous.path, text(), route.searchParams.getAll('t')]),
  )
  for (const path of ['/b', '#top', '?t=1&t=2']) pages.Go(path)
  stop()
  pages.Go('/c')
  expect(heard).toEqual([
    ['/a', '/b', []],
    ['/b', '/b', ['1', '2']],
  ])
})

it('shows only what belongs to the latest request, in any order of events', async () => {
  const step = fc.tuple(
    fc.constantFrom('type', 'go', 'query', 'reload', 'refresh', 'answer', 'answer', 'fail', 'wait'),
    fc.nat(3),
  )
  const property = fc.asyncProperty(fc.array(step, { maxLength: 25, size: 'max' }), async steps => {
    const [search, shop] = [manualLoader(), manualLoader()]
    const found = resource(state => state.word || null, search.load)
    const view = (_state, route) => `${route.data.input.path}`
    const app = openAt('/0', [{ path: ':id', load: shop.load, view, failed: () => '' }], {
      word: 0,
      plugins: [found],
    })
    const { pages, Update } = app
    const reloads = []
    const all = () => [...search.requests, ...shop.requests]
    const open = index =>
      all()
        .filter(({ isOpen }) => isOpen)
        .at(-1 - index)
    const actions = {
      type: word => void Update({ word }),
      go: id => pages.Go(`/${id}`),
      query: n => pages.Go(`?n=${n}`),
      reload: () => void reloads.push(pages.Reload()),
      refresh: () => void reloads.push(found.Reload()),
      answer: index => open(index)?.answer(open(index)),
      fail: index => open(index)?.fail(Object.assign(new Error(), open(index))),
      wait: settled,
    }
    for (const [name, input] of steps) {
      await actions[name](input)
      const route = pages.Route
      expect(['', route.path]).toContain(app.text())
      if (!route.loading) {
        const { signal, input: asked } = route.error ?? route.data
        expect(signal).toBe(shop.requests.at(-1).signal)
        expect(asked).toEqual(route)
      }
      if (Update.State.word && !found.Loading) {
        const { signal, input: asked } = found.Error ?? found.Value
        expect(signal).toBe(search.requests.at(-1).signal)
        expect(asked).toBe(Update.State.word)
      }
    }
    Update.Destroy()
    await Promise.all([...reloads, settled()])
    expect(all().filter(({ signal }) => !signal.aborted)).toEqual([])
    expect(app.errors()).toEqual([])
  })
  await fc.assert(property, { seed: 12, numRuns: 200 })
})
