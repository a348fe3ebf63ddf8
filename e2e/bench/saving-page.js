// Runs in the browser: times an update of a saved store, here and in zustand.

import { persist } from 'zustand/middleware'
import { createStore } from 'zustand/vanilla'
import { Store } from '../../dist/store.js'
import { makeRows } from './rows.js'

const increase = state => ({ count: state.count + 1 })

const stores = {
  nanny: first => Store(first, { LocalStorageKey: 'bench' }),
  zustand: first => createStore(persist(() => first, { name: 'bench' })).setState,
}

/** The mean time of `repeats` updates, with about `bytes` of to-do items saved. */
export function measure({ name, bytes, repeats }) {
  localStorage.clear()
  const items = []
  for (let size = 0; size < bytes; size += JSON.stringify(items.at(-1)).length + 1) {
    items.push({ ...makeRows(1)[0], done: false, tags: ['home'] })
  }
  const update = stores[name]({ count: 0, items })
  update(increase)
  gc()
  const started = performance.now()
  for (let index = 0; index < repeats; index++) update(increase)
  const time = (performance.now() - started) / repeats
  update.Destroy?.()

  const saved = JSON.parse(localStorage.bench)
  const { count, items: savedItems } = saved.state ?? saved
  if (count !== repeats + 1 || savedItems.length !== items.length)
    throw new Error(`${name} did not save`)
  return time
}
