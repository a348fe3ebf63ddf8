// Works out a formula as it reads it, with one function for each level of the grammar:
//
//   sum     = product, then any number of + or - and a product
//   product = factor, then any number of * or / and a factor
//   factor  = a number, a cell, +factor, -factor, (sum), or a function of sums and ranges

const TOKEN = /[A-Z]+\d*|\d*\.?\d+(E[-+]?\d+)?|\S/g
const CELL = /^[A-Z][1-9]?\d$/

/** Only 15 digits of the larger number can be trusted. Without this, 10.1 - 10 - 0.1 is not 0. */
function plus(one, other) {
  const decimals = 14 - Math.floor(Math.log10(Math.max(Math.abs(one), Math.abs(other))))
  return decimals >= 0 && decimals <= 100 ? Number((one + other).toFixed(decimals)) : one + other
}

const total = numbers => numbers.reduce(plus, 0)

const FUNCTIONS = new Map([
  ['SUM', total],
  ['AVERAGE', numbers => total(numbers) / numbers.length],
  ['MIN', numbers => Math.min(...numbers)],
  ['MAX', numbers => Math.max(...numbers)],
])

/** `read(name)` gives another cell's value. Throws an error whose message is fit to show. */
export function calculate(formula, read) {
  const tokens = formula.toUpperCase().match(TOKEN) ?? []
  const skip = token => tokens[0] === token && tokens.shift()

  function expect(condition) {
    if (!condition) throw new Error('#SYNTAX')
  }

  function sum() {
    let value = product()
    while (/^[-+]$/.test(tokens[0]))
      value = plus(value, tokens.shift() === '+' ? product() : -product())
    return value
  }

  function product() {
    let value = factor()
    while (/^[*/]$/.test(tokens[0]))
      value = tokens.shift() === '*' ? value * factor() : value / factor()
    return value
  }

  function factor() {
    if (skip('+')) return factor()
    if (skip('-')) return -factor()
    if (skip('(')) return closed(sum())
    const token = tokens.shift()
    if (CELL.test(token)) return Number(read(token) ?? 0)
    if (FUNCTIONS.has(token) && skip('(')) return FUNCTIONS.get(token)(closed(list()))
    expect(/^\.?\d/.test(token))
    return Number(token)
  }

  function list() {
    const numbers = tokens[1] === ':' ? range() : [sum()]
    return skip(',') ? [...numbers, ...list()] : numbers
  }

  // Empty cells and words are left out.
  function range() {
    const [from, , to] = tokens.splice(0, 3)
    expect(CELL.test(from) && CELL.test(to))
    return namesBetween(from, to)
      .map(name => read(name))
      .filter(Number.isFinite)
  }

  function closed(value) {
    expect(skip(')'))
    return value
  }

  // A cell on its own may hold a word.
  if (tokens.length === 1 && CELL.test(tokens[0])) return read(tokens[0]) ?? 0
  const result = sum()
  expect(!tokens.length)
  if (!Number.isFinite(result)) throw new Error('#VALUE')
  // So that 0.1 * 3 is 0.3.
  return Number(result.toPrecision(15))
}

function namesBetween(from, to) {
  const span = (one, other) =>
    Array.from({ length: Math.abs(one - other) + 1 }, (_, step) => Math.min(one, other) + step)
  return span(from.charCodeAt(0), to.charCodeAt(0)).flatMap(column =>
    span(from.slice(1), to.slice(1)).map(row => String.fromCharCode(column) + row),
  )
}
