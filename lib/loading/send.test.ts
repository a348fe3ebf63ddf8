import fc from 'fast-check'
import { describe, expect, it, vi } from 'vitest'
import { mount } from '../../testing/page.js'
import { manualLoader, settled } from '../../testing/server.js'
import { resource } from '../plugins/index.js'
import { router } from '../router/index.js'

/** Each starts an app that shows a loaded list, and notes all that it draws. */
const owners = {
  resource(load, draw) {
    const owner = resource(state => state.id, load)
    const app = mount({ id: 1, View: () => draw(owner.Value), Plugins: [owner] })
    const status = () => [owner.Loading, owner.Error?.message]
    return { ...app, owner, status, move: id => app.Update({ id }) }
  },
  router(load, draw) {
    const routes = [
      { path: ':id?', load, view: (_state, { data }) => draw(data), failed: () => '' },
    ]
    const owner = router(routes, { mode: 'memory' })
    const app = mount({ View: owner.View, Plugins: [owner] })
    const status = () => [owner.Route.loading, owner.Route.error?.message]
    return { ...app, owner, status, move: id => owner.Go(`/${id}`) }
  },
}

const adding = row => list => [...list, row]

describe.each(Object.entries(owners))('on a %s', (_name, start) => {
  async function open(first = ['a']) {
    const [loads, posts] = [manualLoader(), manualLoader()]
    const drawn = []
    const app = start(loads.load, list => drawn.push(list) && list?.map(row => row.trim()))
    await settled()
    if (first) await loads.requests[0].answer(first)
    const send = (guess, input) => app.owner.Send(() => posts.load(input, {}), guess)
    return {
      ...app,
      send,
      drawn,
      loads: loads.requests,
      posts: posts.requests,
      text: () => app.root.textContent,
    }
  }

  it('shows a guess at once, resolves with the answer, and is sending until the load is over', async () => {
    const { owner, send, posts, loads, text, status } = await open()
    const sending = send(adding('b'))
    expect([text(), owner.Sending]).toEqual(['ab', true])
    posts[0].answer(new Response('Created'))
    expect(await sending).toBe('Created')
    await settled()
    expect([owner.Sending, ...status()]).toEqual([true, false, undefined])
    await loads[1].answer(['a', 'B'])
    expect([text(), owner.Sending]).toEqual(['aB', false])
  })

  it('takes back only the guess that is refused, and keeps one whose load fails', async () => {
    const { send, posts, loads, text, status } = await open()
    const refused = send(adding('b'))
    send(adding('c'))
    posts[0].answer(new Response('', { status: 409 }))
    await expect(refused).rejects.toMatchObject({ status: 409 })
    expect([text(), loads.length, ...status()]).toEqual(['ac', 1, false, undefined])
    await posts[1].answer()
    await loads[1].fail('down')
    expect([text(), ...status()]).toEqual(['ac', false, 'down'])
  })

  it('sends nothing if the guess or the view throws', async () => {
    const { owner, send, posts, text, Update } = await open()
    await expect(send(list => list.nothing())).rejects.toThrow(TypeError)
    await expect(send(adding(5))).rejects.toThrow(/trim/)
    let nested = null
    expect(() =>
      Update.Batch(() => {
        nested = send(adding(5))
      }),
    ).toThrow(/trim/)
    await expect(nested).rejects.toThrow(/trim/)
    await expect(owner.Send(Promise.resolve())).rejects.toThrow('Send(() => fetch')
    expect([text(), posts, owner.Sending]).toEqual(['a', [], false])
  })

  it('skips the guess while nothing is loaded, and then waits for the load', async () => {
    const { send, posts, loads, text } = await open(null)
    const done = vi.fn()
    send(adding('b')).then(done)
    await loads[0].answer(['a'])
    await posts[0].answer(7)
    expect([text(), done.mock.calls]).toEqual(['a', []])
    await loads[1].answer(['a', 'b'])
    expect(done).toHaveBeenCalledWith(7)
  })

  it('loads a new source at once, and again after the request', async () => {
    const { send, move, posts, loads, text } = await open()
    send(adding('b'))
    await settled(move(2))
    await loads[1].answer(['x'])
    expect(text()).toBe('x')
    await posts[0].answer()
    expect(loads).toHaveLength(3)
  })

  it('shows answers while a slow server is polled, and resolves a reload with its successor', async () => {
    const { owner, loads, text, status } = await open()
    const done = []
    for (const n of [1, 2, 3, 4]) await settled(owner.Reload().then(() => done.push(n)))
    expect(loads.slice(1).map(({ signal }) => signal.aborted)).toEqual([true, false, true, false])
    await loads[2].answer(['b'])
    expect([text(), status()[0], done]).toEqual(['b', true, [1, 2]])
    await loads[4].answer(['c'])
    expect([text(), status()[0], done]).toEqual(['c', false, [1, 2, 3, 4]])
  })

  it('shows no row twice, lets none flicker, and ends as the server is', async () => {
    const names = [
      'send',
      'send',
      'apply',
      'answer',
      'refuse',
      'read',
      'deliver',
      'break',
      'reload',
    ]
    const steps = fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(2)), {
      maxLength: 30,
      size: 'max',
    })
    const property = fc.asyncProperty(steps, async given => {
      const { owner, send, posts, loads, drawn, text, Update } = await open([])
      const [server, refused] = [[], []]
      const openIn = (requests, index) =>
        requests.filter(one => one.isOpen && !one.signal?.aborted)[index]
      // A request reaches the server some time before its answer comes back.
      const apply = post => server.includes(post.input) || server.push(post.input)
      const read = load => Object.assign(load, { seen: load.seen ?? [...server] })
      const onPost = act => index => openIn(posts, index) && act(openIn(posts, index))
      const onLoad = act => index => openIn(loads, index) && act(openIn(loads, index))
      const actions = {
        send: () => void send(adding(`${posts.length};`), `${posts.length};`).catch(() => {}),
        reload: () => void owner.Reload(),
        apply: onPost(apply),
        answer: onPost(post => apply(post) && post.answer()),
        refuse: onPost(
          post => server.includes(post.input) || (refused.push(post.input) && post.fail('no')),
        ),
        read: onLoad(read),
        deliver: onLoad(load => load.answer(read(load).seen)),
        break: onLoad(load => load.fail('down')),
      }
      for (const [name, index] of given) await settled(actions[name](index))
      while (openIn(posts, 0)) await actions.answer(0)
      await settled(actions.reload())
      while (openIn(loads, 0)) await actions.deliver(0)

      for (const [index, list = []] of drawn.entries()) {
        expect(new Set(list).size).toBe(list.length)
        const gone = (drawn[index - 1] ?? []).filter(row => !list.includes(row))
        expect(gone.filter(row => !refused.includes(row))).toEqual([])
      }
      expect([text(), owner.Sending]).toEqual([server.join(''), false])
      Update.Destroy()
    })
    await fc.assert(property, { seed: 19, numRuns: 150 })
  })
})

it('only makes the request when no app is running', async () => {
  expect(await router().Send(() => new Response('[1]'))).toEqual([1])
})
