import { afterEach, expect, it, vi } from 'vitest'
import { destroyLater } from '../../testing/page.js'
import { settled } from '../../testing/server.js'
import { html, Nanny } from '../index.js'
import { resource } from '../plugins/index.js'
import { router } from '../router/index.js'
import { renderPage } from '../server/index.js'
import { hydrate } from './index.js'

afterEach(() => localStorage.clear())

/** Serves /teas/1, and starts the browser's app at `address`. */
async function visit(definition, { state, address = '/teas/1', prepare, isLast = true } = {}) {
  const load = vi.fn(definition.load ?? (() => 'tea'))
  const loadUser = vi.fn(() => 'Ada')
  let pages = null
  function createApp() {
    const user = resource(() => !user.Value, loadUser)
    const view = () => html`<p>ready</p>`
    pages = router([{ path: '/teas/:id', redirect: () => user.Loading, view, ...definition, load }])
    const Plugins = isLast ? [pages, user, hydrate()] : [hydrate(), pages, user]
    return { cups: 0, LocalStorageKey: 'shop', View: pages.View, OnError: vi.fn(), Plugins }
  }
  const page = await renderPage(createApp, '/teas/1', { state })
  document.body.innerHTML = `<div id="app">${page.html}</div>`
  const root = document.body.firstChild
  const served = root.firstElementChild
  history.replaceState(null, '', address)
  prepare?.(root)
  const Update = destroyLater(Nanny(createApp(), { Element: '#app' }))
  const atStart = { ...pages.Route, data: pages.Route.data, loading: pages.Route.loading }
  await settled()
  const loads = [load, loadUser].map(one => one.mock.calls.length)
  return { Update, pages, root, served, atStart, loads, load, page }
}

it.each([true, false])('takes over at once with no second load (last: %s)', async isLast => {
  const data = { on: new Date(5), sizes: new Map([[NaN, new Set(['</script><!--'])]]), $Date: 1 }
  const update = () => state => ({ cups: state.cups + state.more })
  const app = await visit({ load: () => data, update }, { isLast, state: { cups: 1, more: 2 } })
  expect([app.atStart.data, app.atStart.loading, app.loads]).toEqual([data, false, [1, 1]])
  expect([[...app.root.children], app.Update.State.cups]).toEqual([[app.served], 3])
})

it('uses the data once', async () => {
  const { pages, load } = await visit({})
  await pages.Reload()
  await settled(pages.Go('/teas/2'))
  await settled(pages.Go('/teas/1'))
  expect(load).toHaveBeenCalledTimes(4)
})

const circle = {}
circle.next = circle

it.each([
  ['failed', () => Promise.reject(new Error('No'))],
  ['updated the state', (_route, { Update }) => Update({ cups: 1 }).cups],
  ['updated it through its route', route => route.Update.Replace(state => state).cups],
  ['gave code', () => [{ run() {} }]],
  ['gave an instance', () => ({ address: new URL('http://a') })],
  ['gave a getter', () => Object.defineProperty({}, 'a', { get: () => 1, enumerable: true })],
  ['gave a list with a gap', () => [undefined]],
  ['gave a circle', () => circle],
])('runs a load again that %s', async (_name, load) => {
  expect((await visit({ load })).loads).toEqual([2, 1])
})

it.each([
  ['params', {}, { address: '/teas/2' }],
  ['query', {}, { address: '/teas/1?a=1' }],
  ['owner', { keep: state => state.cups }, { prepare: () => (localStorage.shop = '{"cups":2}') }],
])('does not use the data for other %s', async (_name, definition, options) => {
  const { atStart, loads } = await visit(definition, options)
  expect([atStart.data, loads]).toEqual([undefined, [2, 1]])
})

it('lays the state over saved data', async () => {
  const prepare = () => (localStorage.shop = '{"cups":2,"user":"old","role":"admin"}')
  const { Update } = await visit({}, { prepare, state: { user: 'new', role: undefined } })
  expect(Update.State).toMatchObject({ cups: 2, user: 'new', role: undefined })
})

it('lets no markup in the view stand in for the data', async () => {
  const { page } = await visit({}, { state: { cups: 9 } })
  const forged = `</div>${page.html}</div><p>data-nanny-page</p>`
  const { Update } = await visit({ view: () => html`<div .innerHTML=${forged}></div>` })
  expect(Update.State.cups).toBe(0)
  expect(document.body.textContent).toContain('data-nanny-page')
})

it('reports data that was cut short, and loads', async () => {
  const prepare = root => (root.lastChild.textContent = '{"state":[')
  const { Update, loads } = await visit({}, { prepare })
  expect([Update.State.OnError.mock.calls.length, loads]).toEqual([1, [2, 2]])
})

it('carries an empty answer, and a load that only reads the state or renders', async () => {
  const load = (_route, { Update }) => void [Update.State, Update()]
  expect((await visit({ load })).loads).toEqual([1, 1])
})

it('carries nothing for an owner that has no name in text', async () => {
  const owner = new (class User {})()
  expect((await visit({ keep: () => owner })).loads).toEqual([2, 1])
})
