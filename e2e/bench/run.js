// Prints the benchmark's tables as Markdown.
// npm run bench -- [table] [plain] [mini] [pages] [components] [memory] [saving] [sync] [server] [requests] [--quick] [--only=nanny,ivi]

import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { openLab } from './lab.js'
import { median, printComparison, printTable, ratio } from './report.js'
import {
  checkOutputs,
  heapInUse,
  renderers,
  requestsPerSecond,
  responders,
  rowsFor,
  timeRender,
} from './server.js'

const PEERS = ['ivi', 'lit-html']
const CLOSEST = ['nanny', ...PEERS]
const ENTRIES = [...CLOSEST, 'hyperapp', 'preact', 'nanny-state', 'dom']
// The small operations are repeated on one table. The slow ones take a `share` of the samples.
const OPERATIONS = {
  'create 1,000': { name: 'create', count: 1000, from: 0 },
  'replace 1,000': { name: 'create', count: 1000, from: 1000 },
  'update every tenth': { name: 'update', from: 1000, repeats: 7, share: 0.4 },
  select: { name: 'select', from: 1000, repeats: 25, share: 0.4 },
  swap: { name: 'swap', from: 1000, repeats: 15, share: 0.4 },
  'remove one': { name: 'remove', from: 1000, repeats: 15, share: 0.4 },
  'create 10,000': { name: 'create', count: 10_000, from: 0, share: 0.4 },
  'append 1,000': { name: 'append', count: 1000, from: 1000 },
  clear: { name: 'clear', from: 1000 },
}

const { values: options, positionals: chosenParts } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: 'boolean' }, only: { type: 'string' } },
})
const entries = options.only?.split(',') ?? (options.quick ? CLOSEST : ENTRIES)
const [warmUps, samples] = options.quick ? [2, 9] : [3, 15]

/** Takes turns, with a different starter each round, so that drift falls on all alike. */
async function interleave(names, measure, share = 1) {
  const results = Object.fromEntries(names.map(name => [name, []]))
  for (let round = -Math.round(warmUps * share); round < samples * share; round++) {
    for (const index of names.keys()) {
      const name = names.at((index + round) % names.length)
      const result = await measure(name)
      if (round >= 0) results[name].push(result)
    }
  }
  return results
}

const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]))

async function openTable(lab, entry, skipsRows = true) {
  const page = await lab.openPage()
  await page.evaluate(
    async ([entry, skipsRows]) => {
      const { prepare } = await import('/table-page.js')
      window.table = prepare((await import(`/tables/${entry}.js`)).start, skipsRows)
    },
    [entry, skipsRows],
  )
  return page
}

const measureOn = (page, operation) => page.evaluate(given => table.measure(given), operation)

/** Gives a function that picks one kind of time out of the results. */
async function runOperations(lab, names, skipsRows) {
  const pages = {}
  for (const name of names) pages[name] = await openTable(lab, name, skipsRows)
  const results = {}
  for (const [title, operation] of Object.entries(OPERATIONS)) {
    const measure = name => measureOn(pages[name], operation)
    results[title] = await interleave(names, measure, operation.share)
  }
  for (const page of Object.values(pages)) await page.close()
  return kind =>
    mapValues(results, row => mapValues(row, runs => median(runs.flat().map(run => run[kind]))))
}

async function table(lab) {
  const timesOf = await runOperations(lab, entries, true)
  printComparison('Script, in ms', timesOf('script'))
  const { select: _causesNoLayout, ...totals } = timesOf('total')
  printComparison('Script plus layout, in ms', totals)
}

async function plain(lab) {
  const timesOf = await runOperations(lab, CLOSEST, false)
  printComparison('Script with no rows skipped, in ms', timesOf('script'))
}

async function mini(lab) {
  const timesOf = await runOperations(lab, ['mini', 'nanny-state', ...PEERS], false)
  printComparison('Mini: script with no rows skipped, in ms', timesOf('script'))
}

async function pages(lab) {
  const names = ['nanny', 'mini', ...PEERS]
  const call = (page, ...job) =>
    page.evaluate(async ([task, name]) => (await import('/pages-page.js'))[task](name), job)
  const forms = {}
  for (const name of names) forms[name] = await lab.openPage()
  const keystroke = await interleave(names, name => call(forms[name], 'keystroke', name))
  const load = async name => {
    const page = await lab.openPage()
    return call(page, 'firstRender', name).finally(() => page.close())
  }
  const rows = Object.entries({
    'a keystroke among 50 fields': keystroke,
    'from loading to 30 templates': await interleave(names, load, 2),
  }).map(([title, results]) => {
    const times = names.map(name => median(results[name]))
    const ratios = times.slice(0, 2).map(time => ratio(time, Math.min(...times.slice(2))))
    return [title, ...times.map(time => time.toFixed(3)), ...ratios]
  })
  const head = ['measure', ...names, 'nanny ÷ faster peer', 'mini ÷ faster peer']
  printTable('Other pages, in ms', head, rows)
}

async function components(lab) {
  const names = ['nanny', 'preact']
  const pages = {}
  for (const name of names) pages[name] = await lab.openPage()
  const rows = []
  for (const count of [1000, 10_000]) {
    const results = await interleave(names, name =>
      pages[name].evaluate(async job => (await import('/components-page.js')).measure(job), {
        name,
        count,
      }),
    )
    for (const kind of ['create', 'update one of']) {
      const [ours, theirs] = names.map(name => median(results[name].map(times => times[kind])))
      rows.push([
        `${kind} ${count.toLocaleString('en')}`,
        ours.toFixed(3),
        theirs.toFixed(3),
        ratio(ours, theirs),
      ])
    }
  }
  printTable('Rows with state, script in ms', ['operation', ...names, 'nanny ÷ preact'], rows)
}

async function memory(lab) {
  const rows = []
  for (const entry of ['nanny', 'lit-html']) {
    for (const count of [10_000, 100_000]) {
      const page = await openTable(lab, entry)
      // Laying out 100,000 rows takes the browser minutes, whoever made them.
      await page.addStyleTag({ content: 'main { display: none }' })
      const session = await page.context().newCDPSession(page)
      const heapWith = async rowCount => {
        await page.evaluate(given => table.reset(given), rowCount)
        await session.send('HeapProfiler.collectGarbage')
        return (await session.send('Runtime.getHeapUsage')).usedSize
      }
      const times = []
      for (let round = 0; round < 5; round++) {
        const [{ script }] = await measureOn(page, { name: 'create', count, from: 0 })
        times.push(script)
      }
      const [empty, full] = [await heapWith(0), await heapWith(count)]
      const perRow = [
        Math.round((full - empty) / count),
        ((median(times) * 1000) / count).toFixed(1),
      ]
      rows.push([entry, count.toLocaleString('en'), (full / 1e6).toFixed(1), ...perRow])
      await page.close()
    }
  }
  printTable('Memory and scale', ['entry', 'rows', 'heap, MB', 'bytes per row', 'µs per row'], rows)
}

async function sync(lab) {
  const rows = []
  let traffic
  for (const count of [1000, 10_000, 100_000]) {
    for (const name of ['sync', 'LocalStorageKey', 'immer-yjs']) {
      const page = await lab.openPage()
      const call = task =>
        page.evaluate(
          async ([task, job]) => (await import('/sync-page.js'))[task](job),
          [task, { name, count }],
        )
      const session = await page.context().newCDPSession(page)
      async function heap() {
        await session.send('HeapProfiler.collectGarbage')
        return (await session.send('Runtime.getHeapUsage')).usedSize / 1e6
      }
      await call('fill')
      const starts = []
      for (let round = 0; round < 5; round++) {
        await page.reload()
        await heap()
        starts.push(await call('start'))
      }
      const edits = await call('edit')
      const figures = [
        median(edits).toFixed(2),
        median(starts).toFixed(0),
        (await heap()).toFixed(1),
      ]
      rows.push([name, count.toLocaleString('en'), ...figures])
      if (name === 'sync') traffic = await call('traffic')
      await page.close()
    }
  }
  printTable('Large data', ['entry', 'rows', 'one edit, ms', 'start, ms', 'heap, MB'], rows)
  console.log(
    `\nAmong 100,000 rows, one edit sends ${traffic[0]} bytes. Rows drawn again: ${traffic[1]}.`,
  )
}

async function saving(lab) {
  const page = await lab.openPage()
  const rows = []
  for (const [size, bytes, repeats] of [
    ['10 kB', 1e4, 100],
    ['100 kB', 1e5, 20],
    ['1 MB', 1e6, 5],
  ]) {
    const times = await interleave(['nanny', 'zustand'], name =>
      page.evaluate(async job => (await import('/saving-page.js')).measure(job), {
        name,
        bytes,
        repeats,
      }),
    )
    const [ours, theirs] = [median(times.nanny), median(times.zustand)]
    rows.push([size, ours.toFixed(3), theirs.toFixed(3), ratio(ours, theirs)])
  }
  printTable('One saved update, in ms', ['saved', 'nanny', 'zustand', 'nanny ÷ zustand'], rows)
}

async function server() {
  checkOutputs(rowsFor(1000))
  const names = Object.keys(renderers)
  const lines = []
  for (const count of [1000, 10_000, 100_000]) {
    const rows = rowsFor(count)
    const times = await interleave(names, name => timeRender(name, rows), 0.6)
    const [ours, ...others] = names.map(name => median(times[name]))
    const cells = [ours, ...others].map(time => time.toFixed(2))
    lines.push([count.toLocaleString('en'), ...cells, ratio(ours, Math.min(...others))])
  }
  printTable('A table as text, in ms', ['rows', ...names, 'nanny ÷ the faster'], lines)
}

async function requests() {
  const names = Object.keys(responders)
  const rates = await interleave(names, name => requestsPerSecond(name), 0.6)
  const lines = []
  for (const name of names) {
    const before = heapInUse()
    await requestsPerSecond(name, 10_000)
    const rate = Math.round(median(rates[name])).toLocaleString('en')
    lines.push([name, rate, (heapInUse() - before).toFixed(2)])
  }
  printTable(
    'A page of 100 rows',
    ['call', 'requests a second', 'heap gained in 10,000, MB'],
    lines,
  )
}

const parts = { table, plain, mini, pages, components, memory, saving, sync, server, requests }
const usualParts = options.quick ? ['table', 'pages', 'saving'] : Object.keys(parts)
const lab = await openLab([
  ...['table', 'pages', 'components', 'saving', 'sync'].map(name => `${name}-page`),
  ...[...ENTRIES, 'mini'].map(name => `tables/${name}`),
  ...[...CLOSEST, 'mini'].map(name => `pages/${name}`),
])
try {
  console.log(`Chromium ${lab.version}, ${cpus().length} × ${cpus()[0].model}, ${samples} samples`)
  for (const name of chosenParts.length ? chosenParts : usualParts) await parts[name](lab)
} finally {
  await lab.close()
}
