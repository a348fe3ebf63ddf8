// @vitest-environment node
import fc from 'fast-check'
import { expect, it, vi } from 'vitest'
import * as Y from 'yjs'
import { edit, exchange, replica, saved, send } from '../../../testing/replicas.js'
import { encodeLive } from './garbage.js'
import { mergeChange } from './merge.js'
import { importData } from './migrate.js'
import { expectShareable } from './values.js'

const retype = change => data => ({ ...data, note: change(data.note) })
const nested = depth => (depth ? { inner: nested(depth - 1) } : 1)

function step(model, change) {
  model.steps.stopCapturing()
  edit(model, change)
}

it('lands each of several changes to one text in its own place', () => {
  const note = 'Ann met Bob. Then Ann left, and Bob stayed.'
  const [one, other] = [replica({ note }), replica({ note })]
  edit(
    one,
    retype(text => text.replaceAll('Ann', 'Zoë')),
  )
  edit(
    other,
    retype(text => text.replaceAll('Bob', 'Cy')),
  )
  const expected = 'Zoë met Cy. Then Zoë left, and Cy stayed.'
  expect(exchange(one, other).note).toBe(expected)
  const three = [note, note.replaceAll('Ann', 'Zoë'), note.replaceAll('Bob', 'Cy')]
  expect(mergeChange(three, 'note', ['note'])).toBe(expected)
})

it('has a template once when two devices fill an empty text with it, and can undo that', () => {
  const [one, other] = [replica({ note: '' }), replica({ note: '' })]
  for (const _week of [1, 2]) {
    for (const model of [one, other])
      step(
        model,
        retype(() => 'Agenda:'),
      )
    expect(exchange(one, other).note).toBe('Agenda:')
    one.travel('undo')
    expect(exchange(one, other).note).toBe('')
  }
  edit(
    one,
    retype(() => 'Mine'),
  )
  edit(
    other,
    retype(() => 'Theirs'),
  )
  expect(['MineTheirs', 'TheirsMine']).toContain(exchange(one, other).note)
})

it('keeps what others have put in a container whose making is undone', () => {
  const [one, other] = [replica({}), replica({})]
  edit(one, () => ({ mon: { meals: ['soup'] } }))
  send(one, other)
  edit(other, ({ mon }) => ({ mon: { meals: [...mon.meals, 'pie'] } }))
  send(other, one)
  one.travel('undo')
  expect(exchange(one, other)).toEqual({ mon: { meals: ['pie'] } })
  edit(one, () => ({ mon: { meals: [] } }))
  expect(exchange(one, other)).toEqual({ mon: { meals: [] } })
})

it('shows the same data on every device that holds the same updates', () => {
  const put = (data, [key, ...rest], value) => ({
    ...(data?.constructor === Object && data),
    [key]: rest.length ? put(data?.[key], rest, value) : value,
  })
  const path = fc.array(fc.constantFrom('a', 'note'), { minLength: 1, maxLength: 3 })
  const value = fc.constantFrom(1, 'some text', '', undefined, {}, [], ['x'], ['x', 'y'], {
    a: [1],
  })
  const action = fc.oneof(fc.tuple(path, value), fc.constantFrom('undo', 'redo', 'send', 'send'))
  const property = fc.property(
    fc.array(fc.tuple(fc.nat(1), action), { maxLength: 25, size: 'max' }),
    actions => {
      const models = [replica({}), replica({})]
      for (const [at, one] of actions) {
        if (one === 'send') Y.applyUpdate(models[1 - at].doc, encodeLive(models[at].doc))
        else if (typeof one === 'string') models[at].travel(one)
        else step(models[at], data => put(data, one[0], structuredClone(one[1])))
      }
      expect(exchange(...models)).toEqual(replica({}, { stored: saved(models[0]) }).read('data'))
    },
  )
  fc.assert(property, { seed: 27, numRuns: Number(process.env.RUNS ?? 300) })
}, 600_000)

it('gives peers the same key when it is half an emoji', () => {
  const [one, other] = [replica({}), replica({})]
  const data = { ['😀'[0]]: 1, ['😀'[1]]: 2, '😀': 3, '%uD83D': 4 }
  edit(one, () => data)
  expect(exchange(one, other)).toEqual(data)
})

it('starts and saves whatever a peer has written, in any map', () => {
  const deep = ['='.concat('.data', '/.a'.repeat(20_000)), `text .data${'/.a'.repeat(20_000)}`]
  const key = fc.constantFrom(
    '=.data',
    '=.data/.a',
    '=.data/#x',
    '@.data/#x',
    'defaults x .data',
    '7',
    ...deep,
  )
  const content = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom([0], [0, 0], `${'['.repeat(9000)}${']'.repeat(9000)}`),
  )
  const entry = fc.tuple(fc.constantFrom('edits', 'imports', 'bases', 'versions'), key, content)
  const property = fc.property(fc.array(entry, { maxLength: 4 }), entries => {
    const peer = new Y.Doc()
    for (const [map, name, value] of entries) peer.getMap(map).set(name, value)
    const model = replica({}, { stored: Y.encodeStateAsUpdate(peer) })
    expect(model.isSmall).toBe(true)
    edit(model, () => ({ mine: 1 }))
    expect(replica({}, { stored: saved(model) }).read('data')).toEqual({ mine: 1 })
  })
  fc.assert(property, { seed: 27, numRuns: 200 })
})

it("refuses the app's own data by name when it is nested too deeply", () => {
  expect(() => expectShareable('tree', nested(101))).toThrow(/"tree".*100 deep/)
  const [one, other] = [replica(null), replica(null)]
  edit(one, () => [nested(99)])
  expect(exchange(one, other)).toEqual([nested(99)])
})

it('finds a name for each of many equal rows without trying all the earlier ones', () => {
  const model = replica([])
  const lookups = vi.spyOn(Map.prototype, 'get')
  importData(model, ['data'], { data: Array(1000).fill(0) })
  const { length } = lookups.mock.calls
  lookups.mockRestore()
  expect(length).toBeLessThan(100_000)
  expect(model.read('data')).toHaveLength(1000)
})

it.each([
  ['steps of their own', step, 101, '199'],
  ['one step', edit, 1, 'first'],
])(
  'holds only the old values that Undo needs, after edits in %s',
  (_name, change, most, oldest) => {
    const model = replica('first')
    for (let count = 0; count < 300; count++) change(model, () => `${count}`.padEnd(10_000))
    expect(saved(model).length).toBeLessThan((most + 1) * 10_000)
    expect(encodeLive(model.doc).length).toBeLessThan(20_000)
    while (model.travel('undo'));
    expect(model.read('data').trim()).toBe(oldest)
    while (model.travel('redo'));
    expect(model.read('data').trim()).toBe('299')
  },
)
