import { expect, it } from 'vitest'
import { isEqual } from './equal.js'

function circle(name) {
  const node = { name }
  return Object.assign(node, { next: node })
}

it.each([
  ['dates', new Date(1), new Date(1), new Date(2)],
  ['maps', new Map([[1, [2]]]), new Map([[1, [2]]]), new Map([[1, [3]]])],
  ['objects', { a: 1, b: 2 }, { b: 2, a: 1 }, { a: 1, c: 2 }],
  ['circles', circle('a'), circle('a'), circle('b')],
])('compares %s by their data', (_kind, one, same, other) => {
  expect([isEqual(one, same), isEqual(one, other)]).toEqual([true, false])
})
