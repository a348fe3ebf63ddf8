import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { destroyLater, mount } from '../../testing/page.js'
import { manualLoader, settled } from '../../testing/server.js'
import { Store } from '../store/index.js'
import { connect, resource } from './index.js'

const statusOf = ({ Value, Loading, Error: error }) => [Value, Loading, error?.message]

async function search(query = 't', { source = state => state.query, delay, View } = {}) {
  const { load, requests } = manualLoader()
  const found = resource(source, load, { delay })
  const OnError = vi.fn()
  View ??= () => `${found.Loading ? '…' : ''}${found.Value ?? ''}`
  const app = mount({ query, View, OnError, Plugins: [found] })
  const firstText = app.root.textContent
  await settled()
  return { ...app, found, requests, OnError, firstText }
}

async function outcomeOf(loader) {
  const found = resource(() => 1, loader)
  destroyLater(Store({}, { Plugins: [found] }))
  await found.Reload()
  return found
}

describe('a resource', () => {
  it('is loading from the render in which its source changes, and keeps the old value', async () => {
    const { Update, root, requests, firstText } = await search()
    await requests[0].answer('T')
    expect([firstText, root.textContent]).toEqual(['…', 'T'])
    Update({ query: 'te' })
    expect([root.textContent, requests.length]).toEqual(['…T', 1])
  })

  it('ignores the answer or failure of an earlier request, and aborts it', async () => {
    const { Update, found, requests, OnError } = await search()
    for (const query of ['te', 'tea']) await settled(Update({ query }))
    await requests[2].answer('TEA')
    await requests[0].answer('T')
    await requests[1].fail(new Error('late'))
    expect(statusOf(found)).toEqual(['TEA', false, undefined])
    expect(requests.map(({ signal }) => signal.aborted)).toEqual([true, true, false])
    expect(OnError).not.toHaveBeenCalled()
  })

  it.each([null, undefined, false])('loads nothing for %s, and clears itself', async query => {
    const { Update, found, requests } = await search(0)
    await requests[0].answer('zero')
    Update({ query })
    await found.Reload()
    expect([...statusOf(found), requests.length]).toEqual([undefined, false, undefined, 1])
  })

  it('keeps its value after a failure, and drops the error once a load is due', async () => {
    const { found, requests } = await search()
    await requests[0].answer('T')
    const reloading = found.Reload()
    await settled()
    await requests[1].fail('down')
    await reloading
    expect(statusOf(found)).toEqual(['T', false, 'down'])
    found.Reload()
    expect(statusOf(found)).toEqual(['T', true, undefined])
  })

  it('compares a source by content', async () => {
    const loop = () => {
      const value = { list: [] }
      value.list.push(value)
      return value
    }
    const pairs = [
      [{ a: 1, b: [NaN] }, { b: [NaN], a: 1 }, 1],
      [new Date(5), new Date(5), 1],
      [new URLSearchParams('a=1'), new URLSearchParams('a=2'), 2],
      [[[1], 2], [[1, 2]], 2],
      [loop(), loop(), 1],
      [new Blob(), new Blob(), 2],
    ]
    for (const [first, second, loads] of pairs) {
      const { Update, requests } = await search(first)
      await settled(Update({ query: second }))
      expect(requests).toHaveLength(loads)
    }
  })

  it('is not restarted by its own arrival', async () => {
    const { requests, Update } = await search('t', { source: () => new (class Query {})() })
    await requests[0].answer('T')
    expect(requests).toHaveLength(1)
    await settled(Update())
    expect(requests).toHaveLength(2)
  })

  it('follows another resource, whichever comes first', async () => {
    const user = resource(
      state => state.id,
      async id => `user ${id}`,
    )
    const posts = resource(
      () => user.Value,
      async name => `posts of ${name}`,
    )
    const { root, Update } = mount({ id: 1, View: () => posts.Value, Plugins: [posts, user] })
    await settled()
    expect(root.textContent).toBe('posts of user 1')
    Update({ id: null })
    expect(root.textContent).toBe('')
  })

  it('waits until the source has stayed the same, but not on Reload', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    onTestFinished(vi.useRealTimers)
    const { Update, found, requests } = await search('t', { delay: 200 })
    await vi.advanceTimersByTimeAsync(150)
    Update({ query: 'te' })
    await vi.advanceTimersByTimeAsync(150)
    expect(requests).toEqual([])
    await vi.advanceTimersByTimeAsync(50)
    found.Reload()
    await settled()
    expect(requests.map(({ input }) => input)).toEqual(['te', 'te'])
    Update({ query: 'tea' })
    Update.Destroy()
    expect(vi.getTimerCount()).toBe(0)
  })

  it('resolves Reload when the load is no longer wanted', async () => {
    const { Update, found, requests } = await search()
    const reloading = found.Reload()
    await settled()
    Update.Destroy()
    await reloading
    expect([found.Loading, requests[1].signal.aborted]).toEqual([false, true])
  })

  it('starts no load for an update that is taken back', async () => {
    const View = state => state.query.toUpperCase()
    const { Update, requests, found } = await search('t', { View })
    await requests[0].answer('T')
    expect(() => Update({ query: 5 })).toThrow(TypeError)
    await settled()
    expect([...statusOf(found), requests.length]).toEqual(['T', false, undefined, 1])
  })

  it('takes back a value that the view throws on, and says so', async () => {
    let shown = null
    const app = await search('t', { View: () => shown?.Value?.toUpperCase() })
    shown = app.found
    await app.requests[0].answer(5)
    expect(statusOf(app.found)).toEqual([undefined, false, expect.stringMatching(/toUpperCase/)])
    expect(app.OnError).toHaveBeenCalledOnce()
    expect(app.Update({ other: 1 }).other).toBe(1)
  })

  it('renders an app that follows this one, and is no update', async () => {
    const { found, requests, Update } = await search()
    const subscriber = vi.fn()
    Update.Subscribe(subscriber)
    const { root } = mount({ View: () => found.Value, Plugins: [connect(Update)] })
    await requests[0].answer('T')
    expect([root.textContent, subscriber.mock.calls]).toEqual(['T', []])
  })
})

describe('what a loader gives', () => {
  it.each([
    [() => new Response('{"a":1}'), { a: 1 }, undefined],
    [() => new Response(null, { status: 204 }), undefined, undefined],
    [() => new Response('<html>'), undefined, "The server's answer is not JSON."],
    [() => JSON.parse('1'), 1, undefined],
    [() => ({ ok: false, status: 404, text() {} }), undefined, 'The server answered 404.'],
    [() => Promise.reject(), undefined, 'The load failed.'],
    [() => Promise.reject({ message: 'Nope' }), undefined, 'Nope'],
  ])('%s', async (loader, value, message) => {
    expect(statusOf(await outcomeOf(loader))).toEqual([value, false, message])
  })

  it('names a bad status, and leaves the response unread', async () => {
    const { Error: error } = await outcomeOf(() => new Response('{"why":1}', { status: 422 }))
    expect([error.message, error.status]).toEqual(['The server answered 422.', 422])
    expect(await error.response.json()).toEqual({ why: 1 })
  })
})
