// @vitest-environment node
import { expect, it } from 'vitest'
import { readDocument } from './examples.js'
import { measureSizes } from './sizes.js'

/** In gzipped bytes. The main file has a ceiling, and the others stand just above their real sizes. */
const BUDGETS = {
  'nanny.js': 15730,
  'store.js': 5330,
  'focus.js': 1540,
  'live.js': 2860,
  'plugins.js': 4530,
  'element.js': 2170,
  'react.js': 930,
  'router.js': 6130,
  'compat.js': 1370,
  'compat10.js': 2050,
  'nanny.global.js': 27710,
  'connect()': 190,
  'strict()': 520,
  'undo()': 850,
  'url()': 1200,
  'devtools()': 2190,
  'resource()': 1290,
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
