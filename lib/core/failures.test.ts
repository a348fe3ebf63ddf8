// An update that fails leaves no trace, in the state, the View or any plugin, whatever their order.

import fc from 'fast-check'
import { afterEach, expect, it, vi } from 'vitest'
import 'fake-indexeddb/auto'
import { draw, mount } from '../../testing/page.js'
import { settled } from '../../testing/server.js'
import { component, html, Nanny } from '../index.js'
import { connect, devtools, resource, strict, undo, url } from '../plugins/index.js'
import { router } from '../router/index.js'
import { Store } from '../store/index.js'
import { sync } from '../sync/index.js'

const fail = () => {
  throw new Error('boom')
}
const hooking = hooks => Update => void Update.Hook(hooks)
const refuser = hooking({ changing: ({ next }) => next.isRefused && fail() })

afterEach(() => localStorage.clear())

it('tells `changed` of the changes that were rendered, and of no others', () => {
  const log = []
  const note = name => (_state, changes) =>
    log.push([name, ...changes.map(({ before, next }) => `${before}>${next}`)].join(' '))
  const audit = hooking({ started: note('started'), changed: note('changed') })
  const View = n => (n < 0 ? fail() : n)
  const { Update } = mount(0, { View, Plugins: [audit, Update => void Update(1)] })
  Update(2, 2)
  Update()
  expect(() => Update(-1)).toThrow('boom')
  Update.Batch(() => {
    expect(() => Update(7, fail)).toThrow('boom')
    Update(3)
  })
  expect(log).toEqual(['started 0>1', 'changed 1>2 2>2', 'changed 2>3'])
})

it('calls each revert of a failed update, the latest first, and none of one that succeeded', () => {
  const log = []
  const Update = Store(0)
  const note = name => Update.OnFailure(error => log.push(`${name} ${error.message}`))
  note('outside')
  Update.Batch(() => note('kept'))
  expect(() => Update.Batch(() => [note('first'), note('second'), fail()])).toThrow('boom')
  expect(log).toEqual(['second boom', 'first boom'])
})

it('takes a shown View back with its batch, and keeps it when a patch is refused', () => {
  const { Update, root } = mount({ n: 0, View: () => 'first', Plugins: [refuser] })
  Update.Batch(() => {
    Update.Show(({ n }) => `shown ${n}`)
    expect(() => Update.Batch(() => [Update.Show(() => 'inner'), fail()])).toThrow('boom')
  })
  expect(() => Update({ View: () => 'other', isRefused: true })).toThrow('boom')
  Update({ n: 1 })
  expect(root.textContent).toBe('shown 1')
})

it('keeps a refused change out of serverState', () => {
  localStorage.served = '{"n":5}'
  const Update = Store({ n: 0, LocalStorageKey: 'served', Plugins: [refuser] })
  expect(() => Update({ n: 1, isRefused: true })).toThrow('boom')
  expect(Update.Ask('serverState')[0].n).toBe(0)
})

it("undoes as before once another tab's change has been refused", () => {
  const steps = undo()
  const { Update } = mount({ n: 0, LocalStorageKey: 'k', OnError() {}, Plugins: [steps, refuser] })
  Update({ n: 1 })
  localStorage.k = '{"n":1,"isRefused":true}'
  steps.Undo()
  expect(Update.State.n).toBe(0)
})

it('leaves nothing listening of a plugin that is started again on the defaults', () => {
  localStorage.k = '{"items":null}'
  const heard = vi.fn()
  function plugin(Update) {
    Update.Hook({ changed: heard })
    Update.Subscribe(heard)
    Update.State.items.at(0)
  }
  Store({ items: [], LocalStorageKey: 'k', OnError() {}, Plugins: [plugin] })({ items: [1] })
  expect(heard).toHaveBeenCalledTimes(2)
})

it('refuses aloud a change that is made inside `changing`', () => {
  const Update = Store({ n: 0 }, { Plugins: [hooking({ changing: () => Update({ seen: true }) })] })
  expect(() => Update({ n: 1 })).toThrow('changing hook')
  expect(Update.State).toEqual({ n: 0 })
})

it('reports the rejection of every async function that it calls', async () => {
  const OnError = vi.fn()
  const late = async () => fail()
  const View = () => html`<p ref=${late} ref=${[late]} />`
  const hooks = hooking({ changing: late, changed: late })
  const { Update } = mount(0, { View, OnError, Before: late, After: late, Plugins: [hooks, late] })
  Update.Subscribe(late)
  Update.Batch(async () => fail(Update(1)))
  await settled()
  expect(OnError).toHaveBeenCalledTimes(9)
})

it('runs a step that a `starting` hook forgets, once', async () => {
  const later = vi.fn()
  Store(0, { Plugins: [hooking({ starting: step => void queueMicrotask(step) }), later] })
  await settled()
  expect(later).toHaveBeenCalledOnce()
})

it('asks only hooks that were given', () => {
  const Update = Store(0)
  Update.Hook({})
  expect(['toString', 'constructor'].flatMap(name => Update.Ask(name))).toEqual([])
})

it('gives a component one Update, before and after it becomes an app', () => {
  const seen = new Set()
  const Counter = component(0, (n, Update) => {
    seen.add(Update)
    if (Update.State === 1) Update(2)
    return html`<button onclick=${() => Update(n + 1)}>${n}</button>`
  })
  const { find, show, root } = draw(Counter())
  find('button').click()
  show(Counter())
  expect([root.textContent, seen.size]).toEqual(['2', 1])
})

const good = fc.oneof(
  fc.record({ n: fc.nat(3) }),
  fc.record({ item: fc.nat(3) }),
  fc.record({ show: fc.nat(2) }),
  fc.record({ View: fc.nat(2) }),
  fc.record({ go: fc.constantFrom('/', '/a', '/b') }),
  fc.record({ call: fc.constantFrom('Undo', 'Redo', 'Clear', 'sharedUndo', 'Send') }),
)
const ending = fc.constantFrom('throw', 'refusal')
const { part } = fc.letrec(tie => ({
  part: fc.oneof(
    { maxDepth: 2 },
    good,
    fc.record({
      batch: fc.array(tie('part'), { maxLength: 3 }),
      fails: fc.option(ending, { freq: 2 }),
    }),
  ),
}))
const step = fc.oneof(
  part,
  fc.record({
    batch: fc.array(part, { maxLength: 3 }),
    fails: fc.constantFrom('view', 'shown view'),
  }),
  fc.record({ fromTab: fc.nat(3), fails: fc.constant(null) }),
)

const withoutFailures = steps =>
  steps
    .filter(({ fails }) => !fails)
    .map(one => (one.batch ? { batch: withoutFailures(one.batch) } : one))

let runs = 0

/** All that the app and its plugins show, after each step that succeeds. */
async function run(order, steps) {
  const name = `failures-${runs++}`
  history.replaceState(null, '', '/')
  const log = []
  const recent = undo({ keys: ['n'] })
  const found = resource(
    ({ n }) => n,
    n => log.push(`load ${n}`) && n,
  )
  const shared = sync({ name, keys: ['items'] })
  const route = path => ({ path, title: path, view: () => path, update: () => ({ path }) })
  const pages = router(['/', '/a', '/b'].map(route))
  const audit = hooking({
    changed: (_state, changes) => log.push(changes.map(({ next }) => next.n)),
  })
  const plugins = [
    recent,
    found,
    shared,
    pages,
    audit,
    refuser,
    url('n'),
    strict(),
    devtools(),
    connect(Store(0)),
  ]
  const views = [0, 1, 2].map(number => state => [
    state.isBroken && fail(),
    `${number} ${state.n} ${state.items} ${found.Value} ${recent.CanUndo} ${shared.CanUndo}`,
    pages.View(state),
  ])
  const Element = document.createElement('div')
  const Plugins = order.map(index => plugins[index])
  const Update = Nanny(
    { n: 0, items: [], View: views[0] },
    { Element, Plugins, LocalStorageKey: name, LocalStorageBlackList: ['items'] },
  )
  const calls = {
    ...Object.fromEntries(['Undo', 'Redo', 'Clear'].map(key => [key, recent[key]])),
    sharedUndo: shared.Undo,
    Send: () =>
      found
        .Send(
          () => log.push('sent'),
          n => n + 10,
        )
        .catch(() => {}),
  }
  const endings = {
    throw: fail,
    refusal: () => Update({ isRefused: true }),
    view: () => Update({ isBroken: true }),
    'shown view': () => Update.Show(fail),
  }

  function take(step) {
    if ('n' in step) Update({ n: step.n })
    if ('item' in step) Update(({ items }) => ({ items: [...items, step.item] }))
    if ('show' in step) Update.Show(views[step.show])
    if ('View' in step) Update({ View: views[step.View] })
    if ('go' in step) pages.Go(step.go)
    if ('call' in step) calls[step.call]()
    if ('fromTab' in step) {
      localStorage[name] = JSON.stringify({ n: step.fromTab })
      dispatchEvent(new StorageEvent('storage', { key: name }))
    }
    if (!step.batch) return
    const batch = () => Update.Batch(() => [step.batch.map(take), endings[step.fails]?.()])
    if (step.fails) expect(batch).toThrow('boom')
    else batch()
  }

  await shared.Ready
  await settled()
  const seen = []
  for (const step of steps) {
    take(step)
    await settled()
    if (step.fails) continue
    const { View, ...data } = Update.State
    const members = [recent.CanRedo, shared.CanRedo, found.Sending, pages.Route.path]
    const outside = [location.href, document.title, localStorage[name]]
    seen.push([Element.textContent, views.indexOf(View), data, members, outside, log.splice(0)])
  }
  Update.Destroy()
  return seen
}

it('ends up just as if the failed updates had never been made', async () => {
  const all = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
  await fc.assert(
    fc.asyncProperty(
      fc.shuffledSubarray(all, { minLength: all.length }),
      fc.array(step, { maxLength: 8, size: 'max' }),
      async (order, given) => {
        const steps = [...given, { batch: [] }, { call: 'Undo' }, { call: 'sharedUndo' }]
        expect(await run(order, steps)).toEqual(await run(order, withoutFailures(steps)))
      },
    ),
    { seed: 26, numRuns: Number(process.env.RUNS ?? 80) },
  )
})
