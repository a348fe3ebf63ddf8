// @vitest-environment node
import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it, vi } from 'vitest'
import * as Y from 'yjs'
import { edit, exchange, replica, saved, send } from '../../../testing/replicas.js'
import { mergeChange, reuse } from './merge.js'
import { importData, migrateModel } from './migrate.js'
import { mapPosition } from './text.js'

const row = (id, more) => ({ id, ...more })
const [a, b, c] = ['a', 'b', 'c'].map(id => row(id))
const setting = patch => data => ({ ...data, ...patch })
const editing = (id, patch) => rows => rows.map(one => (one.id === id ? { ...one, ...patch } : one))
const without = id => rows => rows.filter(one => one.id !== id)
const adding = item => rows => [...rows, item]

describe.each(['the defaults', 'written data'])('at the same time, on %s', start => {
  it.each([
    [
      'different fields',
      [a],
      editing('a', { x: 1 }),
      editing('a', { y: 2 }),
      [[row('a', { x: 1, y: 2 })]],
    ],
    ['one value', { n: 0 }, setting({ n: 1 }), setting({ n: 2 }), [{ n: 1 }, { n: 2 }]],
    [
      'text',
      { note: 'b😀' },
      setting({ note: 'ab😀' }),
      setting({ note: 'b😁' }),
      [{ note: 'ab😁' }],
    ],
    [
      'a new object',
      {},
      setting({ o: { x: 1 } }),
      setting({ o: { y: 2 } }),
      [{ o: { x: 1, y: 2 } }],
    ],
    [
      'a new set',
      {},
      setting({ s: new Set([1]) }),
      setting({ s: new Set(['/']) }),
      [{ s: new Set([1, '/']) }],
    ],
    [
      'a map',
      new Map([[1, 1]]),
      () => new Map(),
      map => new Map(map).set(2, new Date(0)),
      [new Map([[2, new Date(0)]])],
    ],
    [
      'added rows',
      [a],
      adding(b),
      adding(c),
      [
        [a, b, c],
        [a, c, b],
      ],
    ],
    ['equal rows', [], adding(a), adding(a), [[a]]],
    ['a removal and an edit', [a, b], without('a'), editing('a', { x: 1 }), [[b]]],
    ['a removed key and an edit', { n: 0 }, () => ({}), setting({ n: 1 }), [{}]],
    [
      'a move and an edit',
      [a, b, c],
      ([x, ...rest]) => [...rest, x],
      editing('a', { x: 1 }),
      [[b, c, row('a', { x: 1 })]],
    ],
    [
      'cells',
      ['', '', ''],
      () => ['x', '', 'x'],
      () => ['o', '', ''],
      [
        ['x', '', 'x'],
        ['o', '', 'x'],
      ],
    ],
  ])('merges %s', (_name, first, mine, theirs, allowed) => {
    const [one, other] = [0, 1].map(() => replica(start === 'the defaults' ? first : null))
    edit(one, () => first)
    exchange(one, other)
    edit(one, mine)
    edit(other, theirs)
    expect(allowed).toContainEqual(exchange(one, other))
  })
})

it('keeps both rows that share an id, and says so', () => {
  const [one, other] = [replica([]), replica([])]
  edit(one, adding(row(1, { x: 1 })))
  edit(other, adding(row(1, { x: 2 })))
  expect(exchange(one, other)).toHaveLength(2)
  expect(one.report).toHaveBeenCalledWith(expect.stringContaining('same id'))
})

it('keeps the defaults that were first edited, and brings back no removed row', () => {
  const old = replica([a, b])
  edit(old, without('a'))
  expect(replica([a, b, c], { stored: saved(old) }).read('data')).toEqual([b])
})

it('keeps the order through many inserts at one place', () => {
  const model = replica([a, b])
  for (let id = 0; id < 80; id++) edit(model, rows => rows.toSpliced(-1, 0, row(id)))
  expect(replica([], { stored: saved(model) }).read('data')).toEqual(model.read('data'))
})

it('reads back any run of values, here and on another device', () => {
  const name = fc.constantFrom('id', 'note', 'a/%2F', '$Set')
  const { tree } = fc.letrec(tie => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, 0, 1, Number.NaN, '', 'a', 'ab', new Date(0)),
      fc.array(tie('tree'), { maxLength: 4 }),
      fc.dictionary(name, tie('tree'), { noNullPrototype: true }),
      fc.array(fc.nat(2)).map(items => new Set(items)),
      fc.array(fc.tuple(fc.nat(2), tie('tree')), { maxLength: 2 }).map(pairs => new Map(pairs)),
    ),
  }))
  const property = fc.property(tree, fc.array(tree, { maxLength: 6 }), (first, values) => {
    const [one, other] = [replica(first), replica(first)]
    for (const [index, value] of values.entries()) {
      const writer = index % 3 ? one : other
      const before = writer.read('data')
      writer.write('data', value)
      expect(exchange(one, other)).toEqual(value)
      expect(replica(first, { stored: saved(one) }).read('data')).toEqual(value)
      expect(reuse(value, before)).toEqual(value)
      expect(mergeChange([before, value, structuredClone(before)], '', ['note'])).toEqual(value)
    }
  })
  fc.assert(property, { seed: 20, numRuns: Number(process.env.RUNS ?? 400) })
})

it('agrees on three replicas, and keeps every edit, through moves, partitions and reloads', () => {
  const names = ['add', 'edit', 'type', 'move', 'remove', 'send', 'send', 'reload']
  const step = fc.tuple(fc.constantFrom(...names), fc.nat(2), fc.nat(20), fc.nat(20))
  const first = [a, b].map(({ id }) => ({ id, note: '' }))
  const property = fc.property(fc.array(step, { maxLength: 40, size: 'max' }), steps => {
    const models = [0, 1, 2].map(() => replica(first))
    const expected = new Map(first.map(({ id }) => [id, { fields: {}, letters: [] }]))
    steps.forEach(([name, at, from, to], time) => {
      const model = models[at]
      const rows = model.read('data')
      const target = rows[from % rows.length]
      const kept = expected.get(target?.id)
      const letter = String.fromCharCode(0x100 + time)
      if (name === 'send') send(model, models[to % 3])
      else if (name === 'reload') models[at] = replica(first, { stored: saved(model) })
      else if (name === 'add') {
        expected.set(time, { fields: {}, letters: [] })
        edit(model, () => rows.toSpliced(to % (rows.length + 1), 0, { id: time, note: '' }))
      } else if (!target) return
      else if (name === 'move')
        edit(model, () => without(target.id)(rows).toSpliced(to % rows.length, 0, target))
      else if (name === 'remove') {
        expected.delete(target.id)
        edit(model, without(target.id))
      } else if (name === 'type') {
        kept?.letters.push(letter)
        edit(
          model,
          editing(target.id, {
            note: target.note.slice(0, to % 3) + letter + target.note.slice(to % 3),
          }),
        )
      } else {
        // Each replica has a field of its own, whose last value must stay.
        if (kept) kept.fields[`by${at}`] = time
        edit(model, editing(target.id, { [`by${at}`]: time }))
      }
    })
    for (const [from, to] of [
      [0, 1],
      [1, 2],
      [2, 0],
      [0, 1],
    ])
      send(models[from], models[to])
    const [rows, ...others] = [...models, replica(first, { stored: saved(models[0]) })].map(one =>
      one.read('data'),
    )
    expect(others).toEqual([rows, rows, rows])
    expect(rows).toHaveLength(expected.size)
    for (const { id, note, ...fields } of rows) {
      expect({ fields, letters: [...note].sort() }).toEqual(expected.get(id))
    }
  })
  fc.assert(property, { seed: 20, numRuns: Number(process.env.RUNS ?? 200) })
}, 600_000)

describe('older data', () => {
  const rename = ({ data }) => ({
    data: data.map(({ title, ...rest }) => ({ ...rest, name: title ?? rest.name })),
  })

  it('is migrated once, again when more arrives, and loses to a real edit', () => {
    const [old, one, other] = [0, 1, 1].map(version => replica([], { version }))
    const migrate = vi.fn(rename)
    edit(old, adding(row(1, { title: 'tea' })))
    for (const model of [one, other]) {
      send(old, model)
      migrateModel(model, ['data'], migrate)
    }
    edit(other, editing(1, { name: 'mine' }))
    exchange(one, other)
    migrateModel(one, ['data'], migrate)
    expect(migrate).toHaveBeenCalledTimes(4)
    edit(old, rows => [...editing(1, { title: 'late' })(rows), row(2, { title: 'new' })])
    send(old, one)
    migrateModel(one, ['data'], migrate)
    expect(exchange(one, other)).toEqual([row(1, { name: 'mine' }), row(2, { name: 'new' })])
    send(one, old)
    expect([old.versions.hasNewer, one.versions.hasNewer]).toEqual([true, false])
  })

  it('is there once when two devices carry it in', () => {
    const [one, other] = [0, 1].map(() => replica({ list: ['default'], note: '' }))
    edit(one, setting({ note: 'typed' }))
    for (const model of [one, other])
      importData(model, ['data'], { data: { list: ['x', 'x'], note: 'old' } })
    expect(exchange(one, other)).toEqual({ list: ['x', 'x'], note: 'typed' })
  })
})

it('leaves out what is damaged or hostile, and keeps the rest', () => {
  const [model, hostile] = [replica({ n: 1, set: new Set() }), new Y.Doc()]
  const entries = {
    '=.data/.n': '{',
    '=.data/.m': 5,
    '=.data/.__proto__': '{"admin":1}',
    '=.data/.o': '{"\\u005f_proto__":1}',
    '=.data/.set/+{': 'true',
    '?': 1,
  }
  for (const [key, content] of Object.entries(entries)) hostile.getMap('edits').set(key, content)
  hostile.getMap('bases').set('defaults x .data', [0, '{'])
  send({ doc: hostile }, model)
  expect(JSON.stringify(model.read('data'))).toBe('{"n":1,"set":{},"o":{}}')
  expect(model.report).toHaveBeenCalledWith(expect.stringContaining('damaged'), expect.anything())
})

it('opens the stored sample of format 1', () => {
  const { update } = JSON.parse(readFileSync('lib/sync/fixtures/format-1.json', 'utf8'))
  expect(replica(null, { version: 1, stored: Buffer.from(update, 'base64') }).read('data')).toEqual(
    {
      rows: [row('c', { done: true }), row('b')],
      note: 'Hot tea',
      tags: new Set(['a/b']),
      prices: new Map([[1, Number.NaN]]),
      day: new Date(0),
      carried: ['x'],
    },
  )
})

it.each([
  ['ab', 'abc', 'xab', 'xabc'],
  ['one k two', 'one かな two', 'X one k two Y', 'X one かな two Y'],
  ['abc', 'ac', 'aXc', 'aXc'],
])('merges the edit from %j to %j into %j', (base, mine, theirs, expected) => {
  expect(mergeChange([base, mine, theirs], 'note', ['note'])).toBe(expected)
})

it('finds a place again when the text has changed on both sides of it', () => {
  expect([mapPosition(4, 'one two', 'X one two Y'), mapPosition(1, 'ab', 'xyz')]).toEqual([6, 3])
})
