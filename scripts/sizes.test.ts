// @vitest-environment node
import { expect, it } from 'vitest'
import { readDocument } from './examples.js'
import { measurePeers, measureSizes } from './sizes.js'

/** In gzipped bytes. Each stands just above its real size, so that growth is a decision. */
const BUDGETS = {
  'nanny.js': 16420,
  'mini.js': 4120,
  'store.js': 5590,
  'focus.js': 1540,
  'live.js': 2860,
  'plugins.js': 6710,
  'element.js': 2170,
  'react.js': 1200,
  'router.js': 9320,
  'sync.js': 44790,
  'server.js': 5440,
  'hydrate.js': 2950,
  'compat.js': 1370,
  'compat10.js': 2450,
  'nanny.global.js': 32510,
  'sync.global.js': 45400,
  'connect()': 190,
  'strict()': 530,
  'undo()': 1850,
  'url()': 1570,
  'devtools()': 2240,
  'resource()': 2310,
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
