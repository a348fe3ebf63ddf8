import { beforeEach, expect, it, vi } from 'vitest'
import { destroyLater } from '../../testing/page.js'
import { settled } from '../../testing/server.js'
import { Store } from '../store/index.js'

const OnError = vi.fn()
const faults = () => OnError.mock.calls.map(([error]) => error.message)
const open = LocalStorageArea =>
  destroyLater(Store({ count: 0 }, { LocalStorageKey: 'k', LocalStorageArea, OnError }))
const increase = state => ({ count: state.count + 1 })

beforeEach(() => void OnError.mockReset())

/** An area that is read at once, and whose writes a test finishes by hand. */
function slowArea(items = {}) {
  const writes = []
  const setItem = (key, text) =>
    new Promise((resolve, reject) => {
      writes.push({
        finish() {
          items[key] = text
          resolve()
          return settled()
        },
        fail() {
          reject(new Error('disk'))
          return settled()
        },
      })
    })
  return { items, writes, setItem, getItem: key => items[key] }
}

it.each([
  ['resolves', async () => '{"count":9}'],
  ['rejects', () => Promise.reject(new Error('closed'))],
])('writes nothing to an area whose getItem gives a promise that %s', async (_name, getItem) => {
  const setItem = vi.fn()
  const Update = open({ getItem, setItem })
  Update(increase)
  await settled()
  expect(Update(increase)).toEqual({ count: 2 })
  expect([setItem.mock.calls, faults()]).toEqual([
    [],
    [expect.stringContaining('LocalStorageArea')],
  ])
})

it('does not take its own late write for that of another tab', async () => {
  const area = slowArea()
  const Update = open(area)
  Update(increase)
  Update(increase)
  await area.writes[0].finish()
  expect(Update(increase).count).toBe(3)
  await area.writes[1].finish()
  await area.writes[2].fail()
  expect(Update(increase).count).toBe(4)
  await area.writes[3].finish()
  area.items.k = '{"count":10}'
  expect(Update(increase).count).toBe(11)
})

it('reports a lasting rejection once, and tries the same text again', async () => {
  const area = slowArea()
  const Update = open(area)
  Update(increase)
  await area.writes[0].fail()
  Update({})
  await area.writes[1].fail()
  Update({})
  await area.writes[2].finish()
  expect([area.items.k, faults()]).toEqual(['{"count":1}', [expect.stringMatching(/saved.*disk/)]])
})

it('leaves damaged text alone if its copy is rejected', async () => {
  const area = slowArea({ k: '{' })
  const Update = open(area)
  await area.writes[0].fail()
  Update(increase)
  expect([area.writes.length, faults().at(-1)]).toEqual([
    1,
    expect.stringContaining('not be copied'),
  ])
})
