import { forceCloseDatabase, IDBDatabase, IDBFactory } from 'fake-indexeddb'
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest'
import { LogStore, SlowToOpen } from './store.js'

beforeEach(() => void vi.stubGlobal('indexedDB', new IDBFactory()))

function create() {
  const events = { onDeleted: vi.fn(), onUnsure: vi.fn() }
  return { store: new LogStore('log', events), ...events }
}

/** Keeps the next `open` from being answered, until the function that this gives is called. */
function holdNextOpen() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(vi.useRealTimers)
  const request = {}
  vi.spyOn(indexedDB, 'open').mockReturnValueOnce(request)
  return () => Object.assign(request, { result: { close() {} } }).onsuccess()
}

it('gives up on an open that is not answered, and says when it is after all', async () => {
  const { store, onUnsure } = create()
  const answer = holdNextOpen()
  const refused = expect(store.open()).rejects.toThrow(SlowToOpen)
  vi.runAllTimers()
  await refused
  answer()
  expect(onUnsure).toHaveBeenCalledOnce()
})

it('goes on with its old connection if a new one is slow', async () => {
  const { store } = create()
  await store.open()
  holdNextOpen()
  await Promise.all([store.open(), vi.runAllTimers()])
  await expect(store.append([Uint8Array.of(1)])).resolves.toBeUndefined()
})

it('makes no database once it is closed', async () => {
  const { store } = create()
  const opening = store.open()
  store.close()
  await expect(opening).rejects.toMatchObject({ name: 'AbortError' })
  expect(await indexedDB.databases()).toEqual([])
})

it('hears of a connection that the browser closes, and lets a newer version in', async () => {
  const { store, onUnsure, onDeleted } = create()
  const stores = vi.spyOn(IDBDatabase.prototype, 'createObjectStore')
  await store.open()
  forceCloseDatabase(stores.mock.contexts[0])
  await vi.waitFor(() => expect(onUnsure).toHaveBeenCalled())
  await store.open()
  await new Promise(onsuccess => Object.assign(indexedDB.open('log', 2), { onsuccess }))
  expect(onDeleted).not.toHaveBeenCalled()
})

it('leaves the log as it was if a rewrite throws', async () => {
  const { store } = create()
  await store.open()
  await store.append([Uint8Array.of(1)])
  const rewrite = (_entries, log) => [log.clear(), JSON.parse('{')]
  await expect(store.read('readwrite', rewrite)).rejects.toThrow(SyntaxError)
  const use = vi.fn()
  await store.read('readonly', use)
  expect(use.mock.calls[0][0].size).toBe(1)
})

it('has nothing to delete where IndexedDB is blocked', async () => {
  vi.stubGlobal('indexedDB', undefined)
  await expect(create().store.delete()).resolves.toBeUndefined()
})
