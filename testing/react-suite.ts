import { expect, it, onTestFinished, vi } from 'vitest'
import { Consumer, Provider, useNanny } from '../lib/react/index.js'
import { Store } from '../lib/store/index.js'

/** The tests that React and Preact must both pass. */
export function reactSuite({ React, createRoot, act, renderToString }) {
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

  it('runs its own store once per mount, and destroys it at the end', () => {
    let running = 0
    const plugin = () => ++running && (() => running--)
    const state = { count: 0, Plugins: [plugin] }
    const { element, click, unmount } = render(
      h(Provider, { id: 'a', state }, h(Counter, { of: 'a' })),
    )
    click(0)
    expect([element.textContent, running]).toEqual(['1', 1])
    unmount()
    expect(running).toBe(0)
  })

  it('renders on the server, and names an unknown id', () => {
    const page = h(Provider, { id: 'a', state: { count: 4 } }, h(Counter, { of: 'a' }))
    expect(renderToString(page)).toBe('<button>4</button>')
    expect(() => renderToString(h(Counter, { of: 'missing' }))).toThrow('"missing"')
  })
}
