// @vitest-environment node
import { expect, it } from 'vitest'
import { mergeChange, reuse } from './merge.js'

const rows = ids => [...ids].map(id => ({ id }))

it.each([
  ['an equal date as no change', new Date(1), new Date(1), new Date(2), new Date(2)],
  ['two new lists', null, ['a'], ['b'], ['b', 'a']],
  ['two new objects', null, { a: 1 }, { b: 1 }, { a: 1, b: 1 }],
  ['an edit to a key that they removed', { a: 1 }, { a: 2 }, {}, {}],
  [
    'an edit to a row that they removed',
    rows('ab'),
    [{ id: 'a', n: 1 }, { id: 'b' }],
    rows('b'),
    rows('b'),
  ],
  ['a move beside their new row', rows('abc'), rows('cab'), rows('abxc'), rows('cabx')],
])('merges %s', (_case, base, mine, theirs, merged) => {
  expect(mergeChange([base, mine, theirs], '', [])).toEqual(merged)
})

it('keeps a list whose function comes back as null', () => {
  const shown = [() => {}]
  expect(reuse([null], shown)).toBe(shown)
})
