// Checked by the compiler, never run: see scripts/types.test.ts.

import { produce } from 'immer'
import { component, html, Nanny } from 'nanny-ts'
import Compat from 'nanny-ts/compat'
import Nanny10 from 'nanny-ts/compat10'
import { type Cursor, focus } from 'nanny-ts/focus'
import { live, observe } from 'nanny-ts/live'
import { connect, devtools, type Resource, resource, strict, undo, url } from 'nanny-ts/plugins'
import { Provider, useNanny } from 'nanny-ts/react'
import { page, type Route, type RouteDefinition, type Router, router } from 'nanny-ts/router'
import { renderPage } from 'nanny-ts/server'
import { Store } from 'nanny-ts/store'
import { sync } from 'nanny-ts/sync'
import { expectTypeOf } from 'vitest'

interface User {
  name: string
  visits: number
  address?: { city: string }
}
const Update = Store({
  users: [] as User[],
  isOpen: false,
  odd: { length: 'long', call: 1, map: [0] },
  Plugins: [strict(), undo(), url('isOpen'), devtools(), connect(Store(1))],
})
Update(produce(draft => void draft.users.pop()))

const state = focus(Update)
const user: Cursor<User> = state.users[0] as Cursor<User>
expectTypeOf(user.name()).toEqualTypeOf<string>()
expectTypeOf(user.address.city()).toEqualTypeOf<string | undefined>()
expectTypeOf(state.users.Find(one => one.visits > 1).name()).toEqualTypeOf<string | undefined>()
expectTypeOf(state.users.Map(one => one.visits())).toEqualTypeOf<number[]>()
expectTypeOf(state.odd.length()).toEqualTypeOf<string>()
expectTypeOf(state.odd.call()).toEqualTypeOf<number>()
expectTypeOf(focus(Update, 'users.1.name')()).toEqualTypeOf<string>()
focus(Update, `users.${1 + 1}`).Update({ visits: 1 })
state.isOpen(isOpen => !isOpen)
state.users.Find(one => one.name === 'Ada').visits(n => n + 1)
// @ts-expect-error a wrong value
user.visits('many')
// @ts-expect-error a misspelt key
user.nmae()
// @ts-expect-error a misspelt path
focus(Update, 'users.1.nmae')
// @ts-expect-error not an array method
state.users.map(String)

expectTypeOf(live(Update).users).toEqualTypeOf<User[]>()
observe(live(Update), ([type, path]) => `${type} ${path.join('.')}`)
live(
  Store({
    count: 0,
    add(n: number): void {
      this.count += n
    },
  }),
).add(1)

const [isOpen, setOpen] = useNanny(Update, 'isOpen')
expectTypeOf(isOpen).toEqualTypeOf<boolean>()
setOpen(was => !was)
useNanny<User>('user')[1]({ name: 'Ada' })
Provider({ id: 'app', store: Update })
// @ts-expect-error a misspelt path
useNanny(Update, 'isOpn')

const pages = router([
  { path: '/', view: (state: { id: string }) => state.id },
  { path: '/:id', view: (_state, route) => route.params.id, update: ({ id = '' }) => ({ id }) },
])
Nanny({ id: '', more: 1, View: state => pages.View(state), Plugins: [pages] })
Nanny({ View: () => html``, Plugins: [router([{ path: '/', view: () => html`` }])] })
// @ts-expect-error the pages need an id
Nanny({ more: 1, Plugins: [pages] })

Compat({
  count: 0,
  View: state => state.HTML`<button onclick=${() => state.Update({ count: state.count + 1 })} />`,
})({ count: 1 })

interface Shelf {
  query: string
  user?: User
}
const found = resource(
  (shelf: Shelf) => shelf.query || null,
  async (query, { signal }) => [query.toUpperCase(), String(signal.aborted)],
)
const fetched = resource(
  (shelf: Shelf) => shelf.query,
  query => fetch(query),
)
const typed: Resource<User, Shelf> = resource(
  shelf => shelf.query,
  query => fetch(query),
)
expectTypeOf(found.Value).toEqualTypeOf<string[] | undefined>()
expectTypeOf(fetched.Value).toBeUnknown()
expectTypeOf(typed.Value).toEqualTypeOf<User | undefined>()
expectTypeOf(found.Error?.status).toEqualTypeOf<number | undefined>()
Nanny({ query: '', more: 1, Plugins: [found, fetched] })
// @ts-expect-error a misspelt member
found.Laoding
// @ts-expect-error the source needs a query
Nanny({ more: 1, Plugins: [found] })

const byHand: Route = { path: '/', params: {}, query: {} }
const listed: RouteDefinition<Shelf>[] = [{ path: '/a', view: (_shelf, route) => route.path }]
listed[0]?.view?.({ query: '' }, byHand)
const loaded = router<Shelf>([
  ...listed,
  {
    path: '/users/:id',
    load: (route, { signal, Update }) => fetch(route.path + Update.State.query, { signal }),
    view: (shelf, route: Route<User>) => shelf.query + route.data.name,
    layout: (shelf, content, route) => [shelf.query, content, route.loading],
    failed: (_shelf, route) => route.error.message,
    redirect: shelf => !shelf.user && '/sign-in',
  },
  { path: '/b', view: (shelf, route) => route.searchParams.getAll(shelf.query) },
])
// @ts-expect-error a misspelt key
router([{ path: '/c', pendng: () => 'Loading' }])
// @ts-expect-error the state has no id
router<Shelf>([{ path: '/d', view: (shelf: Shelf & { id: string }) => shelf.id }])
loaded.Subscribe((route, previous) => route.path + previous.path)

const Ten = Nanny10({
  count: 0,
  names: ['Ada'],
  View(state) {
    state.Increment('count')
    state.Append('names', 'Bo')
    // @ts-expect-error not a number
    state.Increment('names')
    return state.HTML`${state.count}`
  },
})
expectTypeOf(Ten({ count: 1 })).toEqualTypeOf<void>()

const growing = router<Shelf>()
growing.Define([
  page({
    path: '/users/:id/:tab?',
    load: async ({ params }, { Update }): Promise<User> => ({
      name: params.id + Update.State.query,
      visits: 0,
    }),
    title: (_shelf, { data }) => data.name,
    leave: (shelf, route, to) => shelf.query === route.data.name || to?.path === '/',
    view: (shelf, { data, params }) => [
      shelf.query,
      data.visits.toFixed(),
      params.tab,
      // @ts-expect-error the path has no such parameter
      params.nope,
    ],
  }),
  page({ path: 'nested', view: (shelf, { params }) => shelf.query + params.ofParent }),
])
router<Shelf>([page({ path: '/:id', view: (shelf, { params }) => shelf.query + params.id })])
// @ts-expect-error the state has no id
growing.Define([{ path: '/', view: (shelf: { id: string }) => shelf.id }])
const wider: Router<Shelf & { more: 1 }> = growing
wider
  .Send(
    async () => 1,
    (user: User) => ({ ...user, visits: 1 }),
  )
  .then(answer => answer.toFixed())
Nanny<Shelf>({ query: '', Plugins: [growing] }).Show(growing.View)

const shared = sync<{ who: string }>({ name: 'notes', keys: ['notes'], presence: ['who'] })
Store({ notes: [], who: '', Plugins: [shared] })
shared.Peers[0]?.who.trim()
// @ts-expect-error it needs its keys
sync({ name: 'notes' })

{
  type Account = { user: { id: number; token: string } | null; items: string[] }
  const first: Account = { user: null, items: [] }
  const mine = sync({
    name: (state: Account) => state.user && `list-${state.user.id}`,
    token: state => state.user?.token,
    keys: ['items'],
  })
  Nanny({ ...first, Plugins: [mine, sync({ name: 'a', keys: ['items'] })] })
  expectTypeOf(mine.Unsent).toEqualTypeOf<boolean>()
  expectTypeOf(mine.Forget()).toEqualTypeOf<Promise<void>>()
  // @ts-expect-error a key that the state lacks
  Nanny(first, { Plugins: [sync({ name: 'a', keys: ['itmes'] })] })
  const misspelt = sync({ name: 'a', keys: ['itmes'] })
  // @ts-expect-error the same, made beforehand
  Nanny({ ...first, Plugins: [misspelt] })
  // @ts-expect-error a state with no user
  Nanny({ items: [], Plugins: [mine] })
}

{
  type State = { count: number; user?: { id: number } }
  const Own = (state: State, route: Route<User, State>) => {
    route.Update({ count: state.count + 1 })
    // @ts-expect-error a key that the state lacks
    route.Update({ cuont: 1 })
    route.Send(
      () => fetch('/'),
      user => ({ ...user, visits: user.visits + 1 }),
    )
    return [route.Href('/'), route.Sending, route.data.name]
  }
  const written: Route<User> = {
    ...{ path: '/', params: {}, query: {}, searchParams: new URLSearchParams() },
    ...{ data: { name: '', visits: 0 }, loading: false, error: undefined },
  }
  const alone = page({
    path: '/:id',
    keep: (state: State) => state.user?.id,
    delay: 300,
    load: ({ params }) => (params.id ? written.data : Promise.resolve(written.data)),
    view(state: State, route) {
      expectTypeOf(route.data).toEqualTypeOf<User>()
      expectTypeOf(route.Update.State).toEqualTypeOf<State>()
      route.Send(fetch.bind(null, '/'), user => ({ ...user, visits: state.count }))
      // @ts-expect-error a guess must give the same kind of data
      route.Send(fetch.bind(null, '/'), user => user.name)
    },
  })
  const fetched = page({
    path: '/a',
    load: (_route, { fetch }) => fetch('/a'),
    view: (state: State, route: Route<User>) => state.count + route.data.name,
  })
  const annotated = page({ path: '/b', load: () => fetch('/b'), view: Own })
  // @ts-expect-error the load gives no user
  page({ path: '/c', load: () => 1, view: (_state: State, route: Route<User>) => route.data })

  const createApp = () => {
    const pages = router<State>([
      alone,
      fetched,
      annotated,
      { path: '/d', keep: state => state.user?.id, load: () => fetch('/d'), view: Own },
      { path: '/e', view: (state, route) => route.Update({ count: state.count }) },
      { path: '/f', view: (_state, route: Route<User>) => route.data.name },
      {
        path: '/g',
        failed: (_state, route) => route.Reload(),
        layout: (_, all, { Go }) => [all, Go('/')],
      },
      page({ path: '/h', view: (state, route) => route.Update({ count: state.count }) }),
      // @ts-expect-error a key that the state lacks
      { path: '/i', view: (_state, route) => route.Update({ cuont: 1 }) },
    ])
    const first: State = { count: 0 }
    return { ...first, View: pages.View, Plugins: [pages] }
  }
  Nanny(createApp(), { Element: '#app' })
  renderPage(createApp, '/', { state: { user: { id: 1 } }, fetch }).then(({ status }) => status + 1)
  // @ts-expect-error a key that the state lacks
  renderPage(createApp, new URL('http://a'), { state: { cuont: 1 } })

  const Card = component(
    () => {
      const found = resource(
        (_state, props: { id: number }) => props.id,
        async id => id.toFixed(),
        { keep: true },
      )
      return { found, Plugins: [found] }
    },
    (state, _Update, props: { id: number }) => state.found.Value?.concat(`${props.id}`),
  )
  Card({ id: 1 })
  resource(
    (state: State) => state.count,
    id => id,
    { keep: state => state.user?.id },
  )
}
