import fc from 'fast-check'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { mount } from '../../testing/page.js'
import { manualLoader, settled } from '../../testing/server.js'
import { resource } from '../plugins/index.js'
import { router } from '../router/index.js'

const refusal = status => Object.assign(new Error(`${status}`), { status })
const line = (data, isLoading, error) => `${data ?? '-'}${isLoading ? '…' : ''}${error ? '!' : ''}`

/** Each shows a mail by its id, and `show()` shows none. */
const kinds = {
  route(load, keep, definition = {}) {
    const view = (_state, route) => line(route.data, route.loading, route.error)
    const mail = { path: '/mail', load, keep, view, pending: view, failed: view, ...definition }
    const pages = router([{ path: '/', view: () => '-' }, mail], { mode: 'memory' })
    const app = mount({ user: { id: 1 }, View: pages.View, Plugins: [pages] })
    function show(id) {
      pages.Go('/')
      if (id) pages.Go(`/mail?id=${id}`)
    }
    return { ...app, data: pages, show }
  },
  resource(load, keep) {
    const mail = resource(state => state.id, load, { keep })
    const View = () => line(mail.Value, mail.Loading, mail.Error)
    const app = mount({ user: { id: 1 }, View, Plugins: [mail] })
    function show(id) {
      app.Update({ id: null })
      app.Update({ id })
    }
    return { ...app, data: mail, show }
  },
}

function open(kind, keep, definition) {
  const { load, requests } = manualLoader()
  const app = kinds[kind](load, keep, definition)
  const last = async () => settled().then(() => requests.at(-1))
  const answer = async value => (await last()).answer(value)
  async function read(id) {
    app.show(id)
    await answer(`mail ${id}`)
  }
  const text = () => app.root.textContent
  return { ...app, requests, last, answer, read, text }
}

describe.each(Object.keys(kinds))('a %s', kind => {
  it.each([
    [true, 'mail 1…'],
    [undefined, '-…'],
  ])('with keep: %s comes back as %s, and loads again', async (keep, first) => {
    const { read, show, text, answer } = open(kind, keep)
    await read(1)
    await read(2)
    show(1)
    expect(text()).toBe(first)
    await answer('newer')
    expect(text()).toBe('newer')
  })

  it('keeps the last 20 answers', async () => {
    const { read, show, text } = open(kind, true)
    for (let id = 1; id <= 21; id++) await read(id)
    expect([1, 2].map(id => show(id) ?? text())).toEqual(['-…', 'mail 2…'])
  })

  it.each([[{ id: 2 }], [null]])('drops all when the user becomes %o', async user => {
    const { read, show, text, last, Update, requests } = open(kind, state => [state.user.id])
    await read(1)
    await read(2)
    show(1)
    const underWay = await last()
    Update({ user: { id: 1 } })
    expect(text()).toBe('mail 1…')
    Update({ user })
    expect([text(), underWay.signal.aborted]).toEqual(['-…', true])
    await underWay.answer('late')
    expect([text(), requests.length]).toEqual(['-…', 4])
    show()
    Update({ user: { id: 1 } })
    expect(show(2) ?? text()).toBe('-…')
  })

  it('notices a change of user while it is not showing', async () => {
    const { read, show, text, Update } = open(kind, state => state.user.id)
    await read(1)
    show()
    for (const id of [2, 1]) Update({ user: { id } })
    expect(show(1) ?? text()).toBe('-…')
  })

  it('loses nothing to a change of user that fails', async () => {
    const { read, text, Update, requests } = open(kind, state => state.user.id)
    await read(1)
    Update.Hook({ prepared: () => Update.State.user.id === 2 && expect.unreachable() })
    expect(() => Update({ user: { id: 2 } })).toThrow()
    await settled()
    expect([text(), requests.length]).toEqual(['mail 1', 1])
  })

  it.each([
    [500, 'mail 1!'],
    [401, '-!'],
    [403, '-!'],
    [404, '-!'],
    [410, '-!'],
  ])(
    'shows a fresh load that fails with %i as %s, and forgets the answer',
    async (status, shown) => {
      const { read, show, text, last } = open(kind, true)
      await read(1)
      show(1)
      await (await last()).fail(refusal(status))
      expect(text()).toBe(shown)
      expect(show(1) ?? text()).toBe('-…')
    },
  )

  it('stays when a Reload fails', async () => {
    const { read, text, last, data } = open(kind, true)
    await read(1)
    data.Reload()
    await (await last()).fail(refusal(404))
    expect(text()).toBe('mail 1!')
  })

  it('keeps no guess, and keeps nothing past a change that succeeds', async () => {
    const { read, show, text, data } = open(kind, true)
    await read(1)
    await read(2)
    let succeed = null
    data.Send(
      () => new Promise(resolve => (succeed = resolve)),
      mail => `${mail}+`,
    )
    expect([text(), show(1) ?? text(), show(2) ?? text()]).toEqual([
      'mail 2+',
      'mail 1…',
      'mail 2…',
    ])
    await settled(succeed())
    expect(show(1) ?? text()).toBe('-…')
  })

  it("never shows one user's data to another", async () => {
    const step = fc.tuple(fc.constantFrom('show', 'user', 'answer', 'fail'), fc.nat(3))
    const property = fc.asyncProperty(fc.array(step, { maxLength: 30 }), async steps => {
      const waiting = []
      const load = (_input, { Update }) =>
        new Promise((resolve, reject) => {
          const { id } = Update.State.user
          waiting.push({ answer: () => resolve(`of ${id}`), fail: () => reject(refusal(500)) })
        })
      const { Update, show, root } = kinds[kind](load, state => state.user.id)
      for (const [action, number] of steps) {
        if (action === 'show') show(number)
        else if (action === 'user') Update({ user: { id: number } })
        else waiting.at(-1 - number)?.[action]()
        for (const pause of [() => {}, settled]) {
          await pause()
          expect(root.textContent).toMatch(new RegExp(`^(-|of ${Update.State.user.id})`))
        }
      }
      Update.Destroy()
    })
    await fc.assert(property, { seed: 29, numRuns: 100 })
  })
})

describe('a route', () => {
  it('hides kept data from its guard and its title until the user is let in', async () => {
    const seen = []
    const redirect = (state, route) => !!seen.push(route.data) && state.isUnknown
    const title = (_state, route) => route.data
    const { read, show, Update, data, text } = open('route', true, { redirect, title })
    await read(1)
    show()
    Update({ isUnknown: true })
    seen.length = 0
    show(1)
    expect([seen, data.Route.data, data.Route.title]).toEqual([[undefined], undefined, undefined])
    Update({ isUnknown: false })
    expect([text(), data.Route.title]).toEqual(['mail 1…', 'mail 1'])
  })

  it("lays a guess over no other query's data", async () => {
    const { read, data, text } = open('route', true)
    await read(1)
    await read(2)
    data.Send(
      () => new Promise(() => {}),
      mail => `${mail}+`,
    )
    data.Go('?id=1')
    expect(text()).toBe('mail 1…')
  })

  it('waits out its delay only when Go stays on it', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    onTestFinished(vi.useRealTimers)
    const { read, data, text, requests } = open('route', false, { delay: 300 })
    await read(1)
    for (const id of [2, 3]) {
      data.Go(`?id=${id}`)
      await vi.advanceTimersByTimeAsync(299)
    }
    expect([text(), data.Route.query.id, requests.length]).toEqual(['mail 1…', '3', 1])
    await vi.advanceTimersByTimeAsync(1)
    data.Go('?id=4')
    data.Reload()
    await settled()
    expect(requests.map(({ input }) => input.query.id)).toEqual(['1', '3', '4'])
  })
})
