// Prints the benchmark's tables as Markdown.
// npm run bench -- [table] [memory] [saving] [--samples=25] [--only=nanny,lit-html]

import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { openLab } from './lab.js'

const ENTRIES = ['dom', 'nanny', 'nanny-no-memo', 'lit-html', 'preact', 'hyperapp', 'nanny-state']
const OPERATIONS = {
  'create 1,000': { name: 'create', count: 1000, from: 0 },
  'replace 1,000': { name: 'create', count: 1000, from: 1000 },
  'update every tenth': { name: 'update', from: 1000 },
  select: { name: 'select', from: 1000 },
  swap: { name: 'swap', from: 1000 },
  'remove one': { name: 'remove', from: 1000 },
  'create 10,000': { name: 'create', count: 10_000, from: 0 },
  'append 1,000': { name: 'append', count: 1000, from: 1000 },
  clear: { name: 'clear', from: 1000 },
}
const WARM_UPS = 3

const { values: options, positionals: chosenParts } = parseArgs({
  allowPositionals: true,
  options: { samples: { type: 'string', default: '25' }, only: { type: 'string' } },
})
const entries = options.only?.split(',') ?? ENTRIES
const samples = Number(options.samples)

const median = times => times.toSorted((one, other) => one - other)[times.length >> 1]
const geometricMean = values =>
  Math.exp(values.reduce((sum, x) => sum + Math.log(x), 0) / values.length)
const ratio = (one, other) => `${(one / other).toFixed(2)}×`

function printTable(title, head, rows) {
  const lines = [head, head.map((_, index) => (index ? '--:' : '---')), ...rows]
  console.log(`\n### ${title}\n\n${lines.map(cells => `| ${cells.join(' | ')} |`).join('\n')}`)
}

/** Takes turns, with a different starter each round, so that drift falls on all alike. */
async function interleave(names, measure) {
  const results = Object.fromEntries(names.map(name => [name, []]))
  for (let round = 0; round < WARM_UPS + samples; round++) {
    for (const index of names.keys()) {
      const name = names[(index + round) % names.length]
      const result = await measure(name)
      if (round >= WARM_UPS) results[name].push(result)
    }
  }
  return results
}

async function openTable(lab, entry) {
  const page = await lab.openPage()
  await page.evaluate(async entry => {
    const { prepare } = await import('/table-page.js')
    window.table = prepare((await import(`/tables/${entry}.js`)).start)
  }, entry)
  return page
}

const measureOn = (page, operation) => page.evaluate(given => table.measure(given), operation)

async function table(lab) {
  const pages = {}
  for (const entry of entries) pages[entry] = await openTable(lab, entry)
  const results = []
  for (const operation of Object.values(OPERATIONS)) {
    results.push(await interleave(entries, entry => measureOn(pages[entry], operation)))
  }
  for (const [kind, title] of [
    ['script', 'Script, in ms'],
    ['total', 'Script plus layout, in ms'],
  ]) {
    const medians = entry => results.map(result => median(result[entry].map(times => times[kind])))
    const mean = entry => geometricMean(medians(entry))
    printTable(
      title,
      ['operation', ...entries],
      [
        ...Object.keys(OPERATIONS).map((name, index) => [
          name,
          ...entries.map(entry => medians(entry)[index].toFixed(2)),
        ]),
        ['geometric mean', ...entries.map(entry => mean(entry).toFixed(2))],
        ['**nanny ÷ this**', ...entries.map(entry => `**${ratio(mean('nanny'), mean(entry))}**`)],
      ],
    )
  }
  for (const page of Object.values(pages)) await page.close()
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
        times.push((await measureOn(page, { name: 'create', count, from: 0 })).script)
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

async function saving(lab) {
  const page = await lab.openPage()
  const rows = []
  for (const [size, bytes, repeats] of [
    ['10 KB', 1e4, 100],
    ['100 KB', 1e5, 20],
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

const lab = await openLab(['table-page', 'saving-page', ...ENTRIES.map(entry => `tables/${entry}`)])
try {
  console.log(`Chromium ${lab.version}, ${cpus().length} × ${cpus()[0].model}, ${samples} samples`)
  for (const [name, part] of Object.entries({ table, memory, saving })) {
    if (!chosenParts.length || chosenParts.includes(name)) await part(lab)
  }
} finally {
  await lab.close()
}
