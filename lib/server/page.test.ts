// @vitest-environment node
import { createServer } from 'node:http'
import { expect, it, onTestFinished, vi } from 'vitest'
import { hydrate } from '../hydrate/index.js'
import { html } from '../index.js'
import { resource } from '../plugins/index.js'
import { router } from '../router/index.js'
import { renderPage } from './index.js'

const never = () => new Promise(() => {})
const fail = status => Promise.reject(Object.assign(new Error('secret'), { status }))
const shownIn = page => page.html.replace(/<script.*/, '')

function shop(definition, { base, extra = () => 'news' } = {}) {
  return () => {
    const news = resource(() => true, extra, { delay: 60_000 })
    const tea = { path: '/teas/:id', view: (_state, { data }) => data.name, ...definition }
    const frame = { path: '/', pending: () => 'pending', failed: () => 'failed' }
    const routes = [tea, { path: 'in' }, { path: '*', view: () => 'lost' }, { path: 'docs/*' }]
    const pages = router([{ ...frame, routes }], { base })
    const View = state => html`${pages.View(state)}`
    return { View, OnError() {}, LocalStorageKey: 'shop', Plugins: [hydrate(), pages, news] }
  }
}

const found = { load: () => ({ name: 'Tea & <cake>' }), title: (_state, { data }) => data.name }

it('gives the page and its title, and waits on no timer', async () => {
  vi.useFakeTimers()
  onTestFinished(vi.useRealTimers)
  const page = await renderPage(shop(found), new URL('https://shop.example/teas/1?a=1'))
  const text = 'Tea &amp; &lt;cake&gt;'
  expect([shownIn(page), page.title, page.status, page.error]).toEqual([text, text, 200, undefined])
  expect(vi.getTimerCount()).toBe(0)
})

it.each([
  ['an unknown path', found, '/nothing', 404, 'lost'],
  ['a path that starts with two slashes', found, '//example.com/teas/1', 404, 'lost'],
  ['an unreadable address', found, 'http://[', 404, 'lost'],
  ['a path under a named *', found, '/docs/a', 200, ''],
  ['a load that is refused', { load: () => fail(403) }, '/teas/1', 403, 'failed'],
  ['a load with an odd status', { load: () => fail(302) }, '/teas/1', 500, 'failed'],
  ['a load with none', { load: () => fail() }, '/teas/1', 500, 'failed'],
  ['data that the view throws on', { load: () => null }, '/teas/1', 500, 'failed'],
  ['a load that is late', { load: never }, '/teas/1', 504, 'pending'],
  ['a guard that never knows', { redirect: () => true }, '/teas/1', 504, 'pending'],
  ['a redirect to a fragment', { redirect: '#top', view: () => 'tea' }, '/teas/1', 200, 'tea'],
])('answers %s', async (_name, definition, address, status, shown) => {
  const page = await renderPage(shop(definition), address, { timeout: 20 })
  expect([page.status, shownIn(page), !!page.error]).toEqual([
    status,
    shown,
    /failed|pending/.test(shown),
  ])
  expect(page.html).not.toContain('secret')
})

it('answers 404 outside the base, and aborts a late load', async () => {
  const load = vi.fn(never)
  const createApp = shop({ load }, { base: '/shop' })
  expect((await renderPage(createApp, '/teas/1')).status).toBe(404)
  await renderPage(createApp, '/shop/teas/1', { timeout: 0 })
  expect(load.mock.calls.map(([, { signal }]) => signal.aborted)).toEqual([true])
})

it.each([
  ['/in?next=é', '/shop/in?next=%C3%A9'],
  ['//example.com', '/shop/example.com'],
  ['/../..//example.com', '/example.com'],
  ['/in\r\nSet-Cookie: a', '/shop/inSet-Cookie:%20a'],
])('redirects to %j with no load', async (redirect, path) => {
  const load = vi.fn()
  const page = await renderPage(
    shop({ redirect, load }, { base: '/shop', extra: load }),
    '/shop/teas/1',
  )
  await new Promise(setImmediate)
  expect([page.status, page.redirect, load.mock.calls]).toEqual([302, path, []])
})

it("keeps the status when a resource fails, and rejects when the app's View throws", async () => {
  const page = await renderPage(shop(found, { extra: () => fail(503) }), '/teas/1')
  expect([page.status, page.error.status]).toEqual([200, 503])
  function createApp() {
    const late = resource(() => 1, Promise.resolve.bind(Promise))
    return { View: () => late.Value?.no.such, OnError() {}, Plugins: [late] }
  }
  await expect(renderPage(createApp, '/')).rejects.toThrow(TypeError)
  await expect(renderPage(createApp(), '/')).rejects.toThrow('takes a function')
})

it('refuses a router that another request has, and gives the next none of its data', async () => {
  const load = vi.fn(found.load)
  const first = shop({ load })()
  const [one, other] = [1, 2].map(() => renderPage(() => first, '/teas/1'))
  await expect(other).rejects.toThrow('must not share')
  expect((await one).status).toBe(200)
  load.mockImplementation(never)
  expect(shownIn(await renderPage(() => first, '/teas/1', { timeout: 0 }))).toBe('pending')
})

it("gives none of 200 requests at once another's data", async () => {
  const createApp = shop({
    keep: state => state.user,
    load: (_route, { fetch }) => fetch('/me'),
    view: (state, { data }) => `${state.user} ${data}`,
  })
  const waiting = []
  const server = createServer(async (request, response) => {
    const { user } = request.headers
    const fetch = async () => {
      // All 200 are under way before any is answered, and the last is answered first.
      await new Promise(resolve => waiting.unshift(resolve) === 200 && waiting.map(go => go()))
      return Response.json(user)
    }
    response.end((await renderPage(createApp, request.url, { state: { user }, fetch })).html)
  })
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => server.close())
  const address = `http://127.0.0.1:${server.address().port}/teas/1`
  const users = Array.from({ length: 200 }, (_, index) => `user-${index}`)
  const pages = await Promise.all(
    users.map(async user => (await fetch(address, { headers: { user } })).text()),
  )
  expect(pages.map(page => [...new Set(page.match(/user-\d+/g))])).toEqual(
    users.map(user => [user]),
  )
})
