import { expect, it, onTestFinished, vi } from 'vitest'
import { focus } from '../lib/focus/index.js'
import { live } from '../lib/live/index.js'
import { resource } from '../lib/plugins/index.js'
import { Consumer, Provider, useNanny } from '../lib/react/index.js'
import { Store } from '../lib/store/index.js'
import { settled } from './server.js'

/** The tests that React and Preact must both pass. */
export function reactSuite({ React, createRoot, act, renderToString, isReact18 }) {
  const h = React.createElement

  function render(...children) {
    const element = document.createElement('div')
    const root = createRoot(element)
    act(() => root.render(h(React.StrictMode, null, ...children)))
    const unmount = () => act(() => root.unmount())
    onTestFinished(unmount)
    const click = index => act(() => element.querySelectorAll('button')[index].click())
    return { element, click, unmount }
  }

  function Counter({ of }) {
    const [count, setCount] = useNanny(of, 'count')
    return h('button', { onClick: () => setCount(n => n + 1) }, count)
  }

  it("renders again when the store's resource has loaded", async () => {
    const user = resource(
      state => state.id,
      async id => `user ${id}`,
    )
    const Update = Store({ id: 1 }, { Plugins: [user] })
    const { element } = render(h(() => useNanny(Update, 'id') && (user.Value ?? 'Loading')))
    expect(element.textContent).toBe('Loading')
    await act(() => settled())
    expect(element.textContent).toBe('user 1')
  })

  it('renders a component only when its part changes, with a stable setter', () => {
    const Update = Store({ counters: [0, 0] })
    const setters = []
    function Second() {
      const [count, setCount] = useNanny(Update, 'counters.1')
      setters.push(setCount)
      return count
    }
    const { element } = render(h(Second))
    const renders = setters.length
    act(() => void Update({ counters: [1, 0] }))
    expect(setters).toHaveLength(renders)
    act(() => void setters.at(-1)(5))
    expect(element.textContent).toBe('5')
    expect(setters.at(-1)).toBe(setters[renders - 1])
  })

  it('reads a getter that makes a new array each time', () => {
    const Update = Store({
      get list() {
        return ['a']
      },
    })
    expect(render(h(() => useNanny(Update, 'list')[0])).element.textContent).toBe('a')
  })

  it('finds the nearest store by id, nested or side by side', () => {
    const provide = (id, count, ...children) => h(Provider, { id, state: { count } }, ...children)
    const [a, b] = [h(Counter, { of: 'a' }), h(Counter, { of: 'b' })]
    const { element, click } = render(
      provide('a', 1, a, provide('b', 3, a, b, provide('a', 5, a))),
      provide('a', 7, a),
    )
    click(1)
    expect(element.textContent).toBe('22357')
  })

  it('serves a class component from an injected store, which can act on the result', () => {
    const Fake = Store({ name: 'Test', visits: 0 })
    const after = vi.fn()
    class Greeting extends React.Component {
      render() {
        return h(Consumer, { of: 'user' }, (user, update) =>
          h('button', { onClick: () => after(update({ visits: 1 })) }, user.name, user.visits),
        )
      }
    }
    const { element, click, unmount } = render(
      h(Provider, { id: 'user', store: Fake }, h(Greeting)),
    )
    click(0)
    expect([element.textContent, after.mock.calls]).toEqual([
      'Test1',
      [[{ name: 'Test', visits: 1 }]],
    ])
    unmount()
    expect(Fake({ visits: 2 }).visits).toBe(2)
  })

  it('runs its own store once per mount, and destroys it at the end', async () => {
    let running = 0
    const plugin = () => ++running && (() => running--)
    const state = { count: 0, Plugins: [plugin] }
    const { element, click, unmount } = render(
      h(Provider, { id: 'a', state }, h(Counter, { of: 'a' })),
    )
    // StrictMode in React 18 renders twice from scratch, and the spare store lasts a moment.
    if (isReact18) await null
    click(0)
    expect([element.textContent, running]).toEqual(['1', 1])
    unmount()
    expect(running).toBe(0)
  })

  it.each(['useEffect', 'useLayoutEffect'])(
    "saves a write in the cleanup of a child's %s",
    async hook => {
      onTestFinished(() => localStorage.clear())
      let isLeaving = false
      function Child() {
        const [, setDraft] = useNanny('a', 'draft')
        React[hook](() => () => void (isLeaving && setDraft('kept')), [setDraft])
        return null
      }
      const state = { draft: '', LocalStorageKey: 'a' }
      const { unmount } = render(h(Provider, { id: 'a', state }, h('p', null, h(Child))))
      isLeaving = true
      await unmount()
      expect(localStorage.a).toBe('{"draft":"kept"}')
    },
  )

  it('renders on the server, and names an unknown id', () => {
    const page = h(Provider, { id: 'a', state: { count: 4 } }, h(Counter, { of: 'a' }))
    expect(renderToString(page)).toBe('<button>4</button>')
    expect(() => renderToString(h(Counter, { of: 'missing' }))).toThrow('"missing"')
  })
}

/** The tests of hydration and Suspense, for each version of React itself. */
export function concurrentSuite({ React, createRoot, hydrateRoot, renderToString }) {
  const { createElement: h, act } = React
  const Show = ({ of }) => JSON.stringify(useNanny(of)[0])
  const open = options => Store({ count: 0, name: '' }, { LocalStorageKey: 'k', ...options })

  /** Runs `makePage` as a server with empty storage would, and then as a browser that has `saved`. */
  async function hydrate(makePage, saved) {
    onTestFinished(() => localStorage.clear())
    const element = document.createElement('div')
    element.innerHTML = renderToString(h('p', null, makePage()))
    const { firstChild } = element
    localStorage.k = saved
    const errors = vi.spyOn(console, 'error').mockImplementation(() => {})
    const page = h('p', null, makePage())
    await act(async () => {
      const root = hydrateRoot(element, page, { onRecoverableError: console.error })
      onTestFinished(() => act(() => root.unmount()))
    })
    expect([errors.mock.calls, element.firstChild === firstChild]).toEqual([[], true])
    return JSON.parse(element.textContent)
  }

  it('hydrates from the defaults, and then shows the saved data', async () => {
    expect(await hydrate(() => h(Show, { of: open() }), '{"count":5}')).toEqual({
      count: 5,
      name: '',
    })
  })

  it("does the same for a Provider's own store", async () => {
    const state = { count: 0, LocalStorageKey: 'k' }
    const makePage = () => h(Provider, { id: 'a', state }, h(Show, { of: 'a' }))
    expect((await hydrate(makePage, '{"count":5}')).count).toBe(5)
  })

  it('hydrates after updates that both sides made', async () => {
    function makePage() {
      const Update = open()
      Update({ name: 'Ada' }, state => ({ count: state.count + 1 }))
      return h(Show, { of: Update })
    }
    expect(await hydrate(makePage, '{"count":5,"name":"Ada"}')).toEqual({ count: 6, name: 'Ada' })
  })

  it('hydrates after writes through live and a cursor, and makes each once', async () => {
    let item = null
    function makePage() {
      const Update = Store({ name: '', items: [{ tags: [] }] }, { LocalStorageKey: 'k' })
      item = live(Update).items[0]
      item.tags.push('a')
      focus(Update).name(name => `${name}!`)
      return h(Show, { of: Update })
    }
    expect(await hydrate(makePage, '{"name":"Ada"}')).toEqual({
      name: 'Ada!',
      items: [{ tags: ['a'] }],
    })
    act(() => void item.tags.push('b'))
    expect(JSON.parse(localStorage.k).items).toEqual([{ tags: ['a', 'b'] }])
  })

  it('hydrates data that both sides restore from an area of their own', async () => {
    const LocalStorageArea = { getItem: () => '{"count":7}', setItem() {} }
    expect((await hydrate(() => h(Show, { of: open({ LocalStorageArea }) }), '')).count).toBe(7)
  })

  it('never repeats an update that a transformer made, and forgets old changes', () => {
    onTestFinished(() => localStorage.clear())
    localStorage.k = '{"count":5}'
    const Update = open()
    Update(() => void Update(state => ({ count: state.count + 1 })))
    expect(renderToString(h(Show, { of: Update }))).toContain(':1,')
    expect(Update.State.count).toBe(6)
    for (let count = 0; count <= 200; count++) Update({ count })
    expect(renderToString(h(Show, { of: Update }))).toContain(':200,')
  })

  it('leaves nothing running of a render that Suspense throws away', async () => {
    let running = 0
    let finish = null
    const state = { count: 0, Plugins: [() => ++running && (() => running--)] }
    const Late = React.lazy(() => new Promise(resolve => (finish = resolve)))
    const element = document.createElement('div')
    const root = createRoot(element)
    const page = h(React.Suspense, { fallback: 'wait' }, h(Provider, { id: 'a', state }, h(Late)))
    await act(async () => root.render(page))
    expect([element.textContent, running]).toEqual(['wait', 0])
    await act(async () => finish({ default: () => useNanny('a', 'count')[0] }))
    expect([element.textContent, running]).toEqual(['0', 1])
    await act(async () => root.unmount())
    expect(running).toBe(0)
  })

  it('has a running store after a render that React spreads over several tasks', async () => {
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
    function Slow() {
      const [count, setCount] = useNanny('a', 'count')
      for (const end = performance.now() + 10; performance.now() < end; );
      React.useEffect(() => void setCount(n => n + 1), [setCount])
      return count
    }
    const element = document.createElement('div')
    const root = createRoot(element)
    onTestFinished(() => root.unmount())
    const page = h(Provider, { id: 'a', state: { count: 0 } }, h(Slow), h(Slow))
    React.startTransition(() => root.render(page))
    await vi.waitFor(() => expect(element.textContent).toBe('22'), 20_000)
  })
}
