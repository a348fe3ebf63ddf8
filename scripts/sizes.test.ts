// @vitest-environment node
import { expect, it } from 'vitest'
import { readDocument } from './examples.js'
import { measurePeers, measureSizes } from './sizes.js'

/** In gzipped bytes. Each stands just above its real size, so that growth is a decision. */
const BUDGETS = {
  'nanny.js': 17500,
  'mini.js': 4270,
  'store.js': 5980,
  'focus.js': 1540,
  'live.js': 2860,
  'plugins.js': 7420,
  'element.js': 3810,
  'react.js': 1200,
  'router.js': 11380,
  'sync.js': 44790,
  'server.js': 10260,
  'hydrate.js': 4300,
  'compat.js': 1370,
  'compat10.js': 2450,
  'nanny.global.js': 37120,
  'sync.global.js': 46940,
  'connect()': 190,
  'strict()': 530,
  'undo()': 1850,
  'url()': 1570,
  'devtools()': 2240,
  'resource()': 3010,
}

const sizes = await measureSizes()
const statedIn = (file, pattern) => Number(pattern.exec(readDocument(file))?.[1].replace(',', ''))

it.each(Object.entries(sizes))('%s is within its budget', (name, size) => {
  expect(size).toBeLessThanOrEqual(BUDGETS[name])
})

it.each(Object.entries({ ...sizes, ...(await measurePeers()) }))(
  'the size of %s in the docs is true',
  (name, size) => {
    const row = new RegExp(`^\\| \`${name.replace(/[.()]/g, '\\$&')}\` +\\| +([\\d,]+) \\|`, 'm')
    // Builds of zlib differ by a few bytes.
    expect(Math.abs(statedIn('docs/performance.md', row) - size)).toBeLessThanOrEqual(
      5 + size / 200,
    )
  },
)

it.each([
  ['nanny.js', /([\d.]+) kB/],
  ['mini.js', /which is\s([\d.]+) kB/],
])('gives the true size of %s in the README', (name, pattern) => {
  expect(Math.abs(statedIn('README.md', pattern) * 1000 - sizes[name])).toBeLessThan(100)
})
