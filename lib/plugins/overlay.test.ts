import { expect, it } from 'vitest'
import { overlayOf } from './overlay.js'

it.each([
  ['no change', [1], [1], [2], [2]],
  ['a removed key', { a: 1, b: 1 }, { a: 1 }, { a: 2, b: 2, c: 2 }, { a: 2, c: 2 }],
  ['an object, to what is none', { a: 1 }, { a: 2 }, null, { a: 2 }],
])('makes %s to another value', (_case, before, after, other, expected) => {
  expect(overlayOf(before, after)(other)).toEqual(expected)
})
