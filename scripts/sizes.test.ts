// @vitest-environment node
import { expect, it } from 'vitest'
import { readDocument } from './examples.js'
import { measureSizes } from './sizes.js'

/** In gzipped bytes, just above the real sizes. */
const BUDGETS = {
  'nanny.js': 11999,
  'store.js': 4220,
  'focus.js': 1470,
  'live.js': 2740,
  'plugins.js': 4350,
  'react.js': 910,
  'router.js': 5770,
  'compat.js': 1340,
  'compat10.js': 2020,
  'nanny.global.js': 23140,
  'connect()': 190,
  'strict()': 480,
  'undo()': 820,
  'url()': 1170,
  'devtools()': 2010,
  'resource()': 1310,
}

const sizes = await measureSizes()
const statedIn = (file, pattern) => Number(pattern.exec(readDocument(file))?.[1].replace(',', ''))

it.each(Object.entries(sizes))(
  '%s is within its budget, and its size in the docs is true',
  (name, size) => {
    expect(size).toBeLessThanOrEqual(BUDGETS[name])
    const row = new RegExp(`^\\| \`${name.replace(/[.()]/g, '\\$&')}\` +\\| +([\\d,]+) \\|`, 'm')
    // Builds of zlib differ by a few bytes.
    expect(Math.abs(statedIn('docs/performance.md', row) - size)).toBeLessThanOrEqual(
      5 + size / 200,
    )
  },
)

it("gives the main entry's true size in the README", () => {
  const stated = statedIn('README.md', /([\d.]+) kB/) * 1000
  expect(Math.abs(stated - sizes['nanny.js'])).toBeLessThan(100)
})
