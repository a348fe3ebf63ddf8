import { expect, it } from 'vitest'
import { withText } from './sheet.js'

const sheetOf = texts =>
  Object.entries(texts).reduce((cells, [name, text]) => withText(cells, name, text), {})
const shown = cell => cell.error ?? cell.value

it.each([
  ['=1+2*3', 7],
  ['=(1+2)*-3', -9],
  ['=8/2/2-1-1', 0],
  ['=.1+0.2', 0.3],
  ['=10.1-10-0.1', 0],
  ['=+5+1e3+2E-1', 1005.2],
  ['=A2', 'tea'],
  ['=a0*A1+Z99', 6],
  ['=SUM(A0:A9, 10)', 15],
  ['=AVERAGE(A3:A0)+MIN(4,5)+MAX(A0:B1)', 9.5],
  ['=1/0', '#VALUE'],
  ['=A2+1', '#VALUE'],
  ['=1+', '#SYNTAX'],
  ['=(1', '#SYNTAX'],
  ['=A100', '#SYNTAX'],
  ['=alert(1)', '#SYNTAX'],
  ['=C5', '#CYCLE'],
])('shows %s as %s', (formula, result) => {
  expect(shown(sheetOf({ A0: '2', A1: '3', A2: 'tea', C5: formula }).C5)).toBe(result)
})

it('works out the dependants again, and no other cell', () => {
  const before = sheetOf({ C0: '=B0+A0', B0: '=A0*2', A0: '1', D0: '=7' })
  const after = withText(before, 'A0', '5')
  expect([after.B0.value, after.C0.value]).toEqual([10, 15])
  expect(after.D0).toBe(before.D0)
})

it('marks a circle and what reads it, until the circle is broken', () => {
  const circle = sheetOf({ A0: '=B0', C0: '=A0+1', B0: '=A0' })
  expect(Object.values(circle).map(shown)).toEqual(['#CYCLE', '#CYCLE', '#CYCLE'])
  expect(Object.values(withText(circle, 'B0', '4')).map(shown)).toEqual([4, 5, 4])
})
