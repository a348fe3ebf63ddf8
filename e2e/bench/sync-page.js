// Runs in the browser: times large data in sync, under LocalStorageKey, and in immer-yjs.

import { bind } from 'immer-yjs'
import * as Y from 'yjs'
import { html, memo, Nanny } from '../../dist/nanny.js'
import { sync } from '../../dist/sync.js'

const rowsOf = count =>
  Array.from({ length: count }, (_, id) => ({ id, label: `row ${id}`, done: false }))

const toggle =
  index =>
  ({ rows }) => ({ rows: rows.with(index, { ...rows[index], done: !rows[index].done }) })

const outcomeOf = request =>
  new Promise(resolve => (request.onsuccess = () => resolve(request.result)))

function driving(Update) {
  return {
    fill: rows => Update({ rows }),
    toggle: index => Update(toggle(index)),
    rows: () => Update.State.rows,
    close: Update.Destroy,
  }
}

/** Each opens what is stored. */
const entries = {
  async sync() {
    const shared = sync({ name: 'bench', keys: ['rows'] })
    const Update = Nanny({ rows: [], Plugins: [shared] })
    await shared.Ready
    return driving(Update)
  },

  LocalStorageKey: () => driving(Nanny({ rows: [], LocalStorageKey: 'bench' })),

  // It stores nothing by itself, so it gets the same log of updates in IndexedDB that sync has.
  async 'immer-yjs'() {
    const opening = indexedDB.open('peer')
    opening.onupgradeneeded = () => opening.result.createObjectStore('log', { autoIncrement: true })
    const database = await outcomeOf(opening)
    const log = mode => database.transaction('log', mode).objectStore('log')
    const updates = await outcomeOf(log().getAll())
    const doc = new Y.Doc()
    doc.transact(() => updates.map(update => Y.applyUpdate(doc, update)))
    doc.on('update', update => log('readwrite').add(update))
    const binder = bind(doc.getMap('data'))
    return {
      fill: rows =>
        binder.update(data => {
          data.rows = rows
        }),
      toggle: index =>
        binder.update(({ rows }) => {
          rows[index].done = !rows[index].done
        }),
      rows: () => binder.get().rows,
      close: () => database.close(),
    }
  },
}

export async function fill({ name, count }) {
  const app = await entries[name]()
  app.fill(rowsOf(count))
  app.close()
  await new Promise(resolve => setTimeout(resolve, 500 + count / 50))
}

export async function start({ name, count }) {
  const started = performance.now()
  window.app = await entries[name]()
  const time = performance.now() - started
  if (app.rows().length !== count) throw new Error(`${name} lost rows`)
  return time
}

export async function edit({ name, count }) {
  const times = []
  for (let step = 0; step < 21; step++) {
    const index = (step * 7919) % count
    const { done } = app.rows()[index]
    const started = performance.now()
    app.toggle(index)
    times.push(performance.now() - started)
    if (app.rows()[index].done === done) throw new Error(`${name} did not edit`)
    await new Promise(resolve => setTimeout(resolve, 5))
  }
  return times
}

/** What one edit sends to a second app, and how many of its rows that draws again. */
export async function traffic() {
  const shared = sync({ name: 'bench', keys: ['rows'] })
  let drawn = 0
  const Row = memo(row => html`<li key=${row.id}>${++drawn}</li>`)
  const Element = document.createElement('ul')
  const Other = Nanny({
    rows: [],
    Element,
    View: ({ rows }) => rows.map(row => Row(row)),
    Plugins: [shared],
  })
  await shared.Ready
  await new Promise(resolve => setTimeout(resolve, 1000))
  const channel = new BroadcastChannel('nanny-sync:bench')
  const sent = new Promise(
    resolve => (channel.onmessage = ({ data }) => resolve(data.update.length)),
  )
  drawn = 0
  const arrived = new Promise(resolve => Other.Subscribe(resolve))
  app.toggle(5)
  await arrived
  return [await sent, drawn]
}
