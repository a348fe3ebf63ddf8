import { expect, it, vi } from 'vitest'
import { mount } from '../../testing/page.js'
import { manualLoader, settled } from '../../testing/server.js'
import { component, html, memo } from '../index.js'
import { resource } from '../plugins/index.js'
import { router } from './index.js'

function open(routes, address = '/') {
  history.replaceState(null, '', address)
  const pages = router(routes)
  const app = mount({ count: 0, View: pages.View, Plugins: [pages] })
  return { ...app, pages, text: () => app.root.textContent }
}

it('gives one page the members of whichever app shows it', () => {
  const view = (state, { Update, Href }) =>
    html`<a href=${Href('?a=1')} onclick=${() => Update({ count: state.count + 1 })}>${state.count}</a>`
  const [one, other] = [open([{ path: '/', view }]), open([{ path: '/', view }])]
  one.find('a').dispatchEvent(new Event('click'))
  expect([one.text(), other.text(), one.find('a').search]).toEqual(['1', '0', '?a=1'])
  expect(Object.keys(one.pages.Route)).toEqual(['path', 'params', 'query'])
})

it('makes a new route when Sending or the title changes, and not otherwise', async () => {
  const Page = vi.fn(route => `${route.title} ${route.Sending}`)
  const Remembered = memo(Page)
  const title = state => `#${state.count}`
  const { Update, pages, text } = open([
    { path: '/', title, view: (_, route) => Remembered(route) },
  ])
  Update({ other: 1 })
  expect(Page).toHaveBeenCalledOnce()
  Update({ count: 1 })
  const sent = pages.Route.Send(() => 'done')
  expect(text()).toBe('#1 true')
  await sent
  expect(text()).toBe('#1 false')
})

it('sends from a page that has been left, and guesses nothing', async () => {
  const view = (_state, { data }) => data
  const { pages, text } = open([{ path: '/:id', load: ({ params }) => params.id, view }], '/a')
  await settled()
  const left = pages.Route
  await settled(left.Go('/b'))
  const guess = vi.fn()
  expect(await left.Send(() => 'sent', guess)).toBe('sent')
  pages.Route.Send(
    () => new Promise(() => {}),
    data => `${data}+`,
  )
  expect([text(), guess.mock.calls]).toEqual(['b+', []])
})

it.each([
  ['adds a key', ({ query }) => !query.page && '/list?page=1', '/list', '?page=1'],
  ['takes one away', ({ query }) => query.old && '/list', '/list?old=1', ''],
  [
    'always tidies',
    ({ query }) => `/list?page=${Number(query.page) || 1}`,
    '/list?page=x',
    '?page=1',
  ],
])('follows a redirect that %s, with one load and no new entry', async (_, guard, from, search) => {
  const { load, requests } = manualLoader()
  const { length } = history
  open([{ path: '/list', redirect: (_state, route) => guard(route), load }], from)
  await settled()
  expect([location.search, requests.length, history.length]).toEqual([search, 1, length])
})

it.each([
  route => `/in?next=${route.path}`,
  route => `/in?next=${encodeURIComponent(`${route.path}?${route.searchParams}`)}`,
])('rests on a sign-in page that its own guard covers', guard => {
  const routes = [{ path: 'in', view: (_, { query }) => query.next }, { path: 'a' }]
  const app = open([{ path: '/', redirect: (_state, route) => guard(route), routes }], '/a')
  app.Update()
  expect(app.text()).toMatch(/^\/a/)
})

it("gives a component's props to its resource", async () => {
  const Card = component(
    () => {
      const user = resource(
        (_state, props) => props.id,
        async id => `user ${id}`,
      )
      return { user, Plugins: [user] }
    },
    ({ user }) => user.Value,
  )
  const { root, Update } = mount(1, { View: id => Card({ id }) })
  await settled(Update(2))
  expect(root.textContent).toBe('user 2')
})

it('reloads nothing on a page with no load, and at once on a page that is still to be drawn', async () => {
  const { load, requests } = manualLoader()
  const { pages, Update } = open([{ path: '/' }, { path: '/tea', load }])
  await pages.Route.Reload()
  expect(requests).toEqual([])
  await settled(Update.Batch(() => [pages.Go('/tea'), pages.Reload()]))
  expect(requests).toHaveLength(1)
})
