import { describe, expect, it, vi } from 'vitest'
import { mount } from '../../testing/page.js'
import { manualLoader, settled } from '../../testing/server.js'
import { undo } from '../plugins/index.js'
import { page, router } from './index.js'

const fail = () => {
  throw new Error('boom')
}

function openAt(address, routes, state = {}) {
  history.replaceState(null, '', address)
  const pages = router(routes)
  const OnError = vi.fn()
  const app = mount({ View: routes && pages.View, OnError, Plugins: [pages], ...state })
  return { ...app, pages, OnError, text: () => app.root.textContent }
}

it("reads a title once there is data, and falls back on the parent's", async () => {
  const { load, requests } = manualLoader()
  const title = (state, { data }) => (state.isBad ? fail() : state.prefix && state.prefix + data)
  const routes = [{ path: '/', title: 'Shop', routes: [page({ path: 'a', load, title })] }]
  const { Update, OnError } = openAt('/a', routes, { prefix: 'A ' })
  const seen = [document.title]
  await settled()
  await requests[0].answer('tea')
  for (const patch of [{}, { prefix: '' }, { isBad: true }, { other: 1 }])
    seen.push(Update(patch) && document.title)
  expect([seen, OnError.mock.calls.length]).toEqual([['Shop', 'A tea', 'Shop', 'Shop', 'Shop'], 1])
})

describe('leave', () => {
  function openForm(answer) {
    const asked = []
    const leave = name => (_state, _route, to) => asked.push(`${name} ${to?.path}`) && answer()
    const inner = [{ path: 'a', leave: leave('a') }, { path: 'b' }]
    const routes = [{ path: '/form/:id', leave: leave('group'), routes: inner }, { path: '*' }]
    return { ...openAt('/form/1/a', routes), asked }
  }

  it.each([
    ['?q', []],
    ['/form/1/b', ['a /form/1/b']],
    ['/form/2/a', ['a /form/2/a', 'group /form/2/a']],
  ])('on the way to %s asks %j', (path, expected) => {
    const { pages, asked } = openForm(() => true)
    pages.Go(path)
    expect(asked).toEqual(expected)
  })

  it('keeps the user on a refusal, and has the browser ask on closing', () => {
    const { pages, asked } = openForm(() => false)
    pages.Go('/out')
    const mayClose = dispatchEvent(new Event('beforeunload', { cancelable: true }))
    expect([location.pathname, mayClose, asked]).toEqual([
      '/form/1/a',
      false,
      ['a /out', 'a undefined'],
    ])
  })

  it('reverses a refused Back, and holds Go meanwhile', async () => {
    let mayLeave = true
    const { pages } = openForm(() => mayLeave)
    pages.Go('/form/2/a')
    mayLeave = false
    addEventListener('popstate', () => pages.Go('?held'), { once: true })
    history.back()
    await vi.waitFor(() => expect(location.pathname + location.search).toBe('/form/2/a?held'))
  })

  it.each([fail, async () => false])('reports %s, and lets the user go', answer => {
    const { pages, OnError } = openForm(answer)
    pages.Go('/form/1/b')
    expect([location.pathname, OnError.mock.calls.length]).toEqual(['/form/1/b', 1])
  })

  it('numbers no entry in an app that has none', () => {
    openAt('/', [{ path: '*' }]).pages.Go('/b')
    expect(history.state).toBe(null)
  })
})

describe('Define and Show', () => {
  it('keep a page and its data through a hot reload, and load it again', async () => {
    const { load, requests } = manualLoader()
    const update = vi.fn()
    const routes = mark => [{ path: '/:id', load, update, view: (_state, { data }) => data + mark }]
    const { pages, Update, text } = openAt('/1')
    pages.Define(routes('.'))
    await settled(Update.Show(pages.View))
    await requests[0].answer('one')
    pages.Define(routes('!'))
    await settled(Update.Show(pages.View))
    expect([text(), requests.length, update.mock.calls.length]).toEqual(['one!', 2, 1])
  })

  it('Show is no update, and the later View wins', () => {
    const [After, steps, First] = [vi.fn(), undo(), () => 'first']
    const { Update, root } = mount({ n: 0, View: First, After, Plugins: [steps] })
    Update.Show(() => 'shown')
    expect(() => Update.Show(fail)).toThrow('boom')
    expect(() => Update.Show('text')).toThrow('Show takes a View')
    expect([root.textContent, After.mock.calls, steps.CanUndo]).toEqual(['shown', [], false])
    Update(state => ({ ...state, n: 1 }))
    Update.Replace({ n: 2, View: First })
    expect(root.textContent).toBe('shown')
    Update({ View: First })
    expect(root.textContent).toBe('first')
  })

  it.each([
    ['{"prefs":{}}', state => state.prefs.name.trim(), 'x', 0],
    ['{"prefs":null}', state => state.prefs.name.trim(), 'x', 1],
    ['{"prefs":{"name":"mine"}}', fail, 'failed mine', 1],
  ])('give a first View the fallback for %s, before failed', (stored, view, expected, faults) => {
    const LocalStorageArea = { getItem: () => stored, setItem: vi.fn() }
    const state = { prefs: { name: 'x' }, LocalStorageKey: 'k', LocalStorageArea }
    const { pages, Update, text, OnError } = openAt('/', undefined, state)
    pages.Define([{ path: '/', view, failed: now => `failed ${now.prefs.name}` }])
    Update.Show(pages.View)
    expect([text(), OnError.mock.calls.length]).toEqual([expected, faults])
    expect(LocalStorageArea.setItem).not.toHaveBeenCalled()
  })
})
