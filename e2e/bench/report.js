// Sums times up, and prints them as Markdown.

export const median = times => times.toSorted((one, other) => one - other)[times.length >> 1]

export const geometricMean = values =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length)

export const ratio = (one, other) => `${(one / other).toFixed(2)}×`

export function printTable(title, head, rows) {
  const lines = [head, head.map((_, index) => (index ? '--:' : '---')), ...rows]
  console.log(`\n### ${title}\n\n${lines.map(cells => `| ${cells.join(' | ')} |`).join('\n')}`)
}

/** `times` has a row for each operation, with each entry's time. The first entry is ours. */
export function printComparison(title, times) {
  const entries = Object.keys(Object.values(times)[0])
  const means = entries.map(entry => geometricMean(Object.values(times).map(row => row[entry])))
  const cells = values => values.map(value => value.toFixed(value < 1 ? 3 : 1))
  printTable(
    title,
    ['operation', ...entries],
    [
      ...Object.entries(times).map(([name, row]) => [name, ...cells(Object.values(row))]),
      [`**${entries[0]} ÷ this**`, ...means.map(mean => `**${ratio(means[0], mean)}**`)],
    ],
  )
}
