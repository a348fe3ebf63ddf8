import Original from 'nanny-state'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { type } from '../../testing/page.js'
import Compat from './index.js'

const press = index => root => root.querySelectorAll('button,a')[index].click()
const goBackTo = path => () => {
  history.replaceState(null, '', path)
  dispatchEvent(new PopStateEvent('popstate'))
}
const add = state => ({ count: state.count + 1 })
const Counter = state =>
  state.HTML`<p>${state.count} ${state.other}</p><button onclick=${() => state.Update(add)}>+</button>`

const site = () => ({
  visits: 0,
  View: state => state.HTML`<a href="/" onclick=${state.Link()}>Home</a>
    <a href="/shop/tea" onclick=${state.Link()}>Tea</a>
    <button onclick=${state.Link('/shop/sale')}>Sale</button>
    <button onclick=${() => state.Update({})}>Again</button>
    <main>${state.Content}</main>`,
  Routes: [
    { path: '/', title: 'Home', view: state => state.HTML`<h1>Home</h1>` },
    {
      path: 'shop',
      routes: [
        {
          path: ':item',
          title: 'Item',
          update: params => () => ({ item: params.item }),
          view: state => state.HTML`<h1>${state.item}</h1>`,
        },
        {
          path: 'sale',
          update: state => ({ visits: state.visits + 1 }),
          view: state => state.HTML`<h1>Sale ${state.visits}</h1>`,
        },
      ],
    },
  ],
})

// Each program is its first state, the steps that a user takes, and an optional first path.
const programs = {
  'patches and transformers': [
    () => ({
      count: 0,
      user: { name: 'a', age: 1 },
      View: state => state.HTML`${state.count} ${JSON.stringify(state.user)}
        <button onclick=${() => state.Update({ count: 5 }, add, add, { user: { name: 'b' } })} />
        <button onclick=${state.Update} /><input oninput=${e => state.Update({ count: e.target.value })}>`,
    }),
    [press(0), press(1), root => type(root.querySelector('input'), 'x')],
  ],
  'a mutation before an empty Update': [
    () => ({
      n: 0,
      View: state =>
        state.HTML`<button onclick=${() => ++state.n && state.Update()}>${state.n}</button>`,
    }),
    [press(0), press(0)],
  ],
  'components, lists and SVG': [
    () => ({
      count: 1,
      View: state => state.HTML`${Counter(state)}
        <svg>${Array.from({ length: state.count }, (_, r) => state.SVG`<circle r=${r} />`)}</svg>`,
    }),
    [press(0)],
  ],
  'Calculate and Initiate': [
    () => ({
      count: 0,
      View: Counter,
      Calculate: state => ({ other: state.count * 2 }),
      Initiate: () => ({ count: 20 }),
    }),
    [press(0)],
  ],
  'Before and After': [
    () => ({
      count: 0,
      View: Counter,
      Before: state => ({ other: `was ${state.count}` }),
      After: state => (state.count > 1 ? { count: 0 } : console.log(state.count)),
    }),
    [press(0), press(0)],
  ],
  'Evaluate, JSON and Debug': [
    () => ({
      count: 0,
      Debug: true,
      View: state => state.HTML`<p>${state.JSON()}</p>
        <button onclick=${() => state.Update(add) && console.log(state.count, state.Evaluate('count'))} />`,
    }),
    [press(0)],
  ],
  'another View': [
    () => ({
      count: 3,
      View: state => state.HTML`<button onclick=${() => state.Update({ View: Counter })} />`,
    }),
    [press(0), press(0)],
  ],
  routes: [
    site,
    [press(1), press(2), press(3), press(0), goBackTo('/shop/jam'), goBackTo('/shop')],
  ],
  'a first path': [site, [press(3), press(0)], '/shop/tea'],
}

function start(Nanny, state, path) {
  const root = document.body.appendChild(document.createElement('div'))
  return { root, Update: Nanny({ ...state, Element: root }, path) }
}

function observe(Nanny, [program, steps, path]) {
  history.replaceState(null, '', '/')
  document.title = 'Start'
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  const listen = vi.spyOn(globalThis, 'addEventListener')
  const { root } = start(Nanny, program(), path)
  const look = () => ({
    page: root.innerHTML.replace(/<!--.*?-->/g, ''),
    title: document.title,
    path: location.pathname,
    logged: log.mock.calls.flat(),
  })
  const seen = [look()]
  for (const step of steps) {
    step(root)
    seen.push(look())
  }
  // Neither library offers a way to stop an app.
  for (const [name, listener] of listen.mock.calls) removeEventListener(name, listener)
  vi.restoreAllMocks()
  return seen
}

beforeEach(() => {
  localStorage.clear()
  history.replaceState(null, '', '/')
})

it.each(Object.entries(programs))('matches nanny-state on %s', (_name, program) => {
  const expected = observe(Original, program)
  expect(observe(Compat, program)).toEqual(expected)
  expect(expected.at(-1)).not.toEqual(expected[0])
})

describe('where nanny-state fails', () => {
  it('opens what nanny-state saved, with its Element and routes intact', () => {
    const state = { ...site(), LocalStorageKey: 'site' }
    start(Original, state).Update({ visits: 4 })
    const { root, Update } = start(Compat, state)
    press(2)(root)
    expect(root.querySelector('h1').textContent).toBe('Sale 5')
    Update()
    expect(localStorage.getItem('site')).toBe('{"visits":5}')
  })

  it('starts from the defaults on data that the view cannot draw', () => {
    localStorage.setItem('list', '{"items":null}')
    const View = state => state.items.length
    const { root } = start(Compat, { items: [], View, LocalStorageKey: 'list', OnError() {} })
    expect(root.textContent).toBe('0')
  })

  it('shows no content at an unknown address', () => {
    expect(start(Compat, site(), '/nowhere').root.querySelector('main').textContent).toBe('')
  })

  it('calls a hook once, and gives Calculate the whole state', () => {
    const Before = vi.fn(() => ({ seen: true }))
    const Calculate = state => ({ other: state.count * 2 })
    const { Update } = start(Compat, { count: 1, View: Counter, Before, After() {}, Calculate })
    expect(Update(add, () => {}).Evaluate()).toMatchObject({ other: 4, seen: true })
    expect(Before).toHaveBeenCalledOnce()
  })
})

it('takes an Element of null for the body', () => {
  Compat({ Element: null, View: state => state.HTML`<p>body</p>` })
  expect(document.body.innerHTML).toBe('<p>body</p>')
})
