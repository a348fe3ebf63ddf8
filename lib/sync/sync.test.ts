import { Server } from '@hocuspocus/server'
import { IDBFactory, IDBObjectStore } from 'fake-indexeddb'
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import WebSocket from 'ws'
import { mount, type } from '../../testing/page.js'
import { html, Nanny } from '../index.js'
import { undo } from '../plugins/index.js'
import { sync } from './index.js'

const eventually = check => vi.waitFor(check, { timeout: 10_000, interval: 10 })
const adding = item => state => ({ items: [...state.items, item] })
const fail = () => {
  throw new Error('boom')
}

beforeEach(() => {
  localStorage.clear()
  vi.stubGlobal('indexedDB', new IDBFactory())
  vi.stubGlobal('WebSocket', WebSocket)
})

function start(options, state) {
  const shared = sync({ name: 'test', keys: ['items', 'note'], text: ['note'], ...options })
  const OnError = vi.fn()
  const app = mount({ items: [], note: '', draft: '', OnError, Plugins: [shared], ...state })
  const faults = () => OnError.mock.calls.map(([error]) => error.message)
  return {
    ...app,
    shared,
    faults,
    has: data => eventually(() => expect(app.Update.State).toMatchObject(data)),
  }
}

async function open(options, state) {
  const app = start(options, state)
  await app.shared.Ready
  return app
}

async function reopen({ Update }, options, state) {
  Update.Destroy()
  await new Promise(resolve => setTimeout(resolve, 50))
  return open(options, state)
}

it('starts on the defaults, and keeps the updates made before its data has loaded', async () => {
  const first = await open()
  first.Update(adding('old'), { note: 'kept' })
  ;(await reopen(first)).Update.Destroy()
  const early = start()
  expect([early.shared.Status, early.Update.State.items]).toEqual(['loading', []])
  early.Update({ items: ['patch'], draft: 'typed' })
  early.Update(state => ({ items: [...state.items, state.draft + state.items.length], draft: '' }))
  const { Update, shared } = await reopen(early)
  expect([shared.Status, Update.State.items, Update.State.note]).toEqual([
    'local',
    ['old', 'patch', 'typed2'],
    'kept',
  ])
})

it('merges tabs, keeps what did not change, and undoes only its own changes', async () => {
  const first = { items: [{ id: 1, day: new Date(0), act: fail }, { id: 2 }] }
  const [one, other] = [await open({}, first), await open({}, first)]
  one.Update(({ items }) => ({ items: [{ ...items[0], done: true }, items[1]], draft: 'mine' }))
  other.Update({ note: 'theirs' })
  await other.has({ items: [{ done: true, act: fail }, {}], draft: '' })
  expect(other.Update.State.items[1]).toBe(first.items[1])
  expect(other.Update.State.items[0].day).toBe(first.items[0].day)
  await one.has({ note: 'theirs' })
  one.shared.Undo()
  expect([one.Update.State.items[0].done, one.Update.State.note, one.shared.CanUndo]).toEqual([
    undefined,
    'theirs',
    false,
  ])
  one.shared.Redo()
  expect([one.Update.State.items[0].done, one.shared.CanRedo]).toEqual([true, false])
})

it.each([1, 600])('shares a mutation that is passed back, among %i rows', async length => {
  const app = await open()
  const { items } = app.Update({ items: Array.from({ length }, (_, id) => ({ id })) })
  items[0].done = true
  app.Update({ items })
  expect((await reopen(app)).Update.State.items[0]).toEqual({ id: 0, done: true })
})

it('keeps its state while the view throws on incoming data, and still shares its edits', async () => {
  const one = await open()
  const other = await open({}, { View: ({ items }) => items.map(item => item.trim()) })
  one.Update(adding(5))
  await eventually(() =>
    expect(other.faults()).toEqual([expect.stringContaining('failed on the shared data')]),
  )
  other.Update(adding('mine'))
  await one.has({ items: [5, 'mine'] })
  one.Update({ items: ['mine', 'fixed'] })
  await other.has({ items: ['mine', 'fixed'] })
})

it('keeps the caret by its text, and lets a composed word finish', async () => {
  const View = ({ note }, Update) =>
    html`<input value=${note} oninput=${e => Update({ note: e.target.value })}>`
  const [one, other] = [await open({}, { note: 'ab' }), await open({}, { note: 'ab', View })]
  const field = other.find('input')
  field.focus()
  field.setSelectionRange(1, 1)
  one.Update({ note: 'Xab' })
  await other.has({ note: 'Xab' })
  expect(field.selectionStart).toBe(2)
  field.dispatchEvent(new Event('compositionstart'))
  one.Update({ note: 'YXab' })
  type(field, 'Xakb')
  await new Promise(resolve => setTimeout(resolve, 50))
  expect(field.value).toBe('Xakb')
  type(field, 'Xaかb')
  field.dispatchEvent(new Event('compositionend'))
  await eventually(() => expect(field.value).toBe('YXaかb'))
})

it('shows who is in another tab, until they leave', async () => {
  const [one, other] = [await open({ presence: ['draft'] }), await open({ presence: ['draft'] })]
  one.Update({ draft: 'Ada' })
  await eventually(() => expect(other.shared.Peers).toEqual([{ draft: 'Ada' }]))
  one.Update.Destroy()
  await eventually(() => expect(other.shared.Peers).toEqual([]))
})

describe('refuses', () => {
  const shared = () => sync({ name: 'test', keys: ['items'] })

  it.each([
    [() => sync({ keys: [] }), 'name'],
    [() => sync({ name: 'a', keys: 'items' }), 'keys'],
    [() => sync({ name: 'a', keys: [], server: 'https://a.example' }), 'ws://'],
    [() => sync({ name: 'a', keys: [], version: 0.5 }), 'version'],
    [() => Nanny({ Plugins: [shared()] }), '"items" is not in the first state'],
    [() => Nanny({ items() {}, Plugins: [shared()] }), 'not data'],
    [() => Nanny({ items: [], Plugins: [shared()] }, { LocalStorageKey: 'k' }), 'LocalStorageKey'],
    [() => Nanny({ items: [], Plugins: [shared(), undo()] }), 'undo()'],
    [() => Nanny({ items: [], Plugins: [undo({ keys: ['items'] }), shared()] }), 'undo()'],
  ])('%s', (begin, cause) => expect(begin).toThrow(cause))

  const circle = []
  circle.push(circle)

  it.each([[new Blob()], [1n], [circle]])('a value that cannot be shared, case %#', async photo => {
    const { Update } = await open()
    expect(() => Update(adding({ photo }))).toThrow(/cannot share "items"/)
    expect(Update.State.items).toEqual([])
  })
})

describe('versions', () => {
  const migrate = data => ({
    ...data,
    items: data.items.map(item => (item.text ? item : { text: item })),
  })

  it('carries in a LocalStorageKey once, through migrate', async () => {
    localStorage.old = '{"items":["tea"],"draft":"x"}'
    const options = { from: 'old', version: 1, migrate }
    const app = await open(options)
    expect(app.Update.State).toMatchObject({ items: [{ text: 'tea' }], draft: '' })
    app.Update({ items: [] })
    expect([(await reopen(app, options)).Update.State.items, localStorage.length]).toEqual([[], 1])
  })

  it.each(['[1]', '{"items":'])('leaves the old text %s where it is, and says so', async text => {
    localStorage.old = text
    const { faults, Update } = await open({ from: 'old' })
    expect([faults(), Update.State.items, localStorage.old]).toEqual([
      [expect.stringContaining('could not be carried in')],
      [],
      text,
    ])
  })

  it('migrates, and the older tab goes on in memory', async () => {
    const old = await open()
    old.Update(adding('tea'))
    const newer = await open({ version: 1, migrate })
    await newer.has({ items: [{ text: 'tea' }] })
    await eventually(() => expect(old.shared.Status).toBe('outdated'))
    expect([old.Update(adding('lost')).items, old.faults().length]).toEqual([['tea', 'lost'], 1])
  })

  it('writes nothing for a migration that changes its own result', async () => {
    const old = await open()
    old.Update(adding('tea'))
    const newer = await reopen(old, { version: 1, migrate: ({ items }) => ({ items: [items] }) })
    expect([newer.shared.Status, newer.faults()]).toEqual([
      'outdated',
      [expect.stringContaining('second run')],
    ])
    expect((await reopen(newer)).Update.State.items).toEqual(['tea'])
  })
})

describe('IndexedDB', () => {
  it('may be blocked', async () => {
    vi.stubGlobal('indexedDB', { open: fail })
    localStorage.old = '{'
    const { Update, faults } = await open({ from: 'old' })
    expect(Update(adding('tea')).items).toEqual(['tea'])
    expect(faults()).toEqual([expect.stringContaining('blocked'), expect.stringContaining('"old"')])
  })

  it('may be blocked, and OnError can then call the Update that Nanny returned', async () => {
    vi.stubGlobal('indexedDB', { open: fail })
    const app = start({}, { OnError: error => app.Update({ draft: error.message }) })
    await app.has({ draft: expect.stringContaining('blocked') })
  })

  it.each(['the next write', 'a closing page'])(
    'may be full, and then %s keeps the changes',
    async way => {
      const app = await open()
      const add = vi.spyOn(IDBObjectStore.prototype, 'add').mockImplementation(fail)
      app.Update(adding(1))
      await eventually(() => expect(app.faults()).toHaveLength(1))
      if (way === 'a closing page') {
        dispatchEvent(new Event('pagehide'))
        app.Update(adding(2))
        app.Update.Destroy()
        await new Promise(resolve => setTimeout(resolve, 20))
      }
      add.mockRestore()
      app.Update(adding(2))
      expect((await reopen(app)).Update.State.items).toEqual([1, 2])
      await eventually(() => expect(localStorage.length).toBe(0))
    },
  )

  it('has its long log folded', async () => {
    const app = await open()
    for (let n = 0; n < 510; n++) app.Update({ items: [n] })
    const getAll = vi.spyOn(IDBObjectStore.prototype, 'getAll')
    await (await reopen(app)).has({ items: [509] })
    await eventually(async () => {
      const { Update } = await open()
      expect([getAll.mock.results.at(-1).value.result.length < 9, Update.State.items]).toEqual([
        true,
        [509],
      ])
    })
  })
})

it('asks for a token until the server takes it, and refills a server that comes back empty', async () => {
  vi.stubGlobal(
    'BroadcastChannel',
    class {
      postMessage() {}
      close() {}
    },
  )
  async function serve(port) {
    const onAuthenticate = async ({ token }) => token === 'good' || fail()
    const server = new Server({
      address: '127.0.0.1',
      port,
      quiet: true,
      stopOnSignals: false,
      onAuthenticate,
    })
    await server.listen()
    onTestFinished(() => server.destroy())
    return server
  }
  const first = await serve(0)
  const { port } = first.address
  const options = { server: `ws://127.0.0.1:${port}`, presence: ['draft'] }
  const tokens = ['bad']
  const one = await open({ ...options, token: async () => tokens.pop() ?? 'good' })
  one.Update(adding('tea'), { draft: 'Ada' })
  for (const status of ['refused', 'online'])
    await eventually(() => expect(one.shared.Status).toBe(status))
  await first.destroy()
  await eventually(() => expect(one.shared.Status).toBe('offline'))
  await serve(port)
  vi.stubGlobal('indexedDB', new IDBFactory())
  const other = await open({ ...options, token: 'good' })
  await other.has({ items: ['tea'] })
  await eventually(() => expect(other.shared.Peers).toEqual([{ draft: 'Ada' }]))
  expect(one.faults()).toEqual([expect.stringContaining('refused')])
})

it('can be read and awaited before its app starts', async () => {
  const shared = sync({ name: 'test', keys: ['items'] })
  const { Status, Peers, CanUndo, Ready } = shared
  expect([Status, Peers, CanUndo]).toEqual(['loading', [], false])
  mount({ items: [], Plugins: [shared] })
  await Ready
  expect(shared.Status).toBe('local')
})

describe('what is worked out from defaults', () => {
  const options = { keys: ['items', 'visits'] }

  it('never overwrites real data that the view throws on', async () => {
    const first = await open(options, { visits: 0 })
    first.Update({ visits: 41, items: [5] })
    const View = ({ items }) => items.map(item => item.trim())
    const app = await reopen(first, options, { visits: 0, View })
    app.Update(({ visits }) => ({ visits: visits + 1 }), adding('mine'))
    app.Update({ items: ['mine', 'more'] })
    const { State } = (await reopen(app, options, { visits: 0 })).Update
    expect([State.visits, State.items.toSorted()]).toEqual([42, [5, 'mine', 'more']])
  })

  it('is still set by an early patch that names it', async () => {
    const first = await open(options, { visits: 0 })
    first.Update({ visits: 4 })
    ;(await reopen(first, options, { visits: 0 })).Update.Destroy()
    const early = start(options, { visits: 0 })
    early.Update({ visits: 0 })
    await early.shared.Ready
    expect(early.Update.State.visits).toBe(0)
  })
})

describe('a name that follows the state', () => {
  const name = ({ user }) => user && `list-${user}`

  it('keeps each name apart, and is closed with none', async () => {
    const { Update, shared, has } = await open({ name }, { user: 'ada' })
    Update.State.items.push('mutated')
    Update(adding('hers'))
    expect(shared.Unsaved).toBe(true)
    expect(Update({ user: null, note: 'no edit' })).toMatchObject({ items: [], note: '' })
    expect([shared.Status, shared.CanUndo, shared.Unsaved]).toEqual(['closed', false, false])
    await shared.Ready
    Update(adding('nobody'), { user: 'grace' })
    Update(adding('early'))
    Update({ user: 'ada' })
    await has({ items: ['mutated', 'hers'], note: '' })
    Update({ user: 'grace' })
    await has({ items: ['early'] })
    expect(() => Update({ user: null }, { View: fail })).toThrow('boom')
    expect([shared.Status, Update.State.items]).toEqual(['local', ['early']])
  })

  it('keeps unsaved work with its name while nothing can be stored', async () => {
    vi.stubGlobal('indexedDB', { open: fail })
    vi.spyOn(Storage.prototype, 'setItem').mockImplementation(fail)
    const { Update, has } = await open({ name }, { user: 'ada' })
    Update(adding('hers'))
    Update({ user: 'grace' })
    Update({ user: 'ada' })
    await has({ items: ['hers'] })
  })

  it('carries old data in for the first user alone', async () => {
    localStorage.old = '{"items":["tea"]}'
    const { Update, shared } = await open({ name, from: 'old' }, { user: 'ada' })
    expect(Update.State.items).toEqual(['tea'])
    Update({ user: 'grace' })
    await shared.Ready
    expect(Update.State.items).toEqual([])
  })

  it('must be text', () => {
    expect(() => start({ name: () => 7 })).toThrow('name must give a string')
  })

  it('is forgotten in every tab, until the name changes', async () => {
    const [one, other] = [
      await open({ name }, { user: 'ada' }),
      await open({ name }, { user: 'ada' }),
    ]
    one.Update(adding('tea'))
    await other.has({ items: ['tea'] })
    await one.shared.Forget()
    await other.has({ items: [] })
    expect([one.shared.Status, other.shared.Status, await indexedDB.databases()]).toEqual([
      'closed',
      'closed',
      [],
    ])
    one.Update({ user: 'grace' })
    expect(one.shared.Status).toBe('loading')
  })
})

it('makes a run of typing one step', async () => {
  const View = ({ note }, Update) =>
    html`<input value=${note} oninput=${e => Update({ note: e.target.value })}>`
  const { Update, shared, find } = await open({ groupTyping: true }, { View })
  Update(adding('tea'))
  for (const text of ['a', 'ab', 'abc']) {
    type(find('input'), text)
    Update({ draft: text })
  }
  shared.Undo()
  expect(Update.State).toMatchObject({ items: ['tea'], note: '' })
})

describe('a log', () => {
  const entries = async work => {
    const database = await new Promise(resolve => {
      indexedDB.open('nanny-sync:test').onsuccess = ({ target }) => resolve(target.result)
    })
    const request = work(database.transaction('updates', 'readwrite').objectStore('updates'))
    return new Promise(resolve => (request.onsuccess = () => resolve(request.result)))
  }

  it('that is damaged loses nothing from before the damage', async () => {
    const app = await open({ text: [] })
    for (const change of [{ note: 'first' }, adding('a'), { note: 'second' }]) app.Update(change)
    await eventually(() => expect(app.shared.Unsaved).toBe(false))
    await entries(log => log.put(Uint8Array.of(9, 9), 2))
    const { Update, faults } = await reopen(app, { text: [] })
    expect([Update.State.note, faults()]).toEqual(['first', [expect.stringContaining('damaged')]])
  })

  it('is folded once much of it has been deleted', async () => {
    const { Update } = await open()
    Update(adding('x'.repeat(200_000)))
    Update({ items: [] })
    await eventually(async () =>
      expect((await entries(log => log.getAll()))[0].length).toBeLessThan(1000),
    )
  })
})

describe('with a server', () => {
  async function serve(hooks) {
    const server = new Server({
      address: '127.0.0.1',
      port: 0,
      quiet: true,
      stopOnSignals: false,
      ...hooks,
    })
    await server.listen()
    onTestFinished(() => server.destroy())
    return `ws://127.0.0.1:${server.address.port}`
  }

  it('follows the token, and sends what a reader could not once they may write', async () => {
    const server = await serve({
      async onAuthenticate({ token, connectionConfig }) {
        connectionConfig.readOnly = token !== 'writer'
      },
    })
    const View = (_state, _Update) => app && `${app.shared.ReadOnly} ${app.shared.Unsent}`
    let app = null
    app = start({ server, token: ({ draft }) => draft }, { View })
    expect(app.shared.Connecting).toBe(true)
    await eventually(() => expect(app.root.textContent).toBe('true false'))
    app.Update(adding('tea'))
    await eventually(() => expect(app.faults()).toEqual([expect.stringContaining('only read')]))
    expect([app.root.textContent, app.shared.Connecting]).toEqual(['true true', false])
    app.Update({ draft: 'writer' })
    await eventually(() => expect(app.root.textContent).toBe('false false'))
  })

  it('tries again after a fault that is no refusal', async () => {
    const onLoadDocument = vi.fn().mockRejectedValueOnce(undefined)
    const token = vi.fn().mockRejectedValueOnce(new Error('No network'))
    const { shared, faults } = await open({ server: await serve({ onLoadDocument }), token })
    await eventually(() => expect(shared.Status).toBe('online'))
    expect(faults()).toEqual([
      expect.stringContaining('token function'),
      expect.stringContaining('could not open'),
    ])
    dispatchEvent(new Event('offline'))
    expect(shared.Status).toBe('offline')
    dispatchEvent(new Event('online'))
    await eventually(() => expect(shared.Status).toBe('online'))
  })

  it('says when a change is too large, and when the browser refuses the address', async () => {
    const app = await open({ server: await serve({ websocketOptions: { maxPayload: 1000 } }) })
    app.Update(adding('x'.repeat(2000)))
    await eventually(() => expect(app.faults()).toEqual([expect.stringContaining('too large')]))
    vi.stubGlobal('WebSocket', fail)
    const other = await open({ name: 'other', server: 'ws://127.0.0.1:1' })
    expect([other.shared.Connecting, other.faults()]).toEqual([
      false,
      [expect.stringContaining('does not allow')],
    ])
  })
})
