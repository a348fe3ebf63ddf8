/** A reporter that names each skipped test, with its reason. */
export default class Skips {
  lines = []

  onTestEnd(test, { status, annotations }) {
    const reason = annotations.find(({ type }) => type === 'skip')?.description
    if (status === 'skipped' && reason) this.lines.push(`  skipped: ${test.title}\n    ${reason}`)
  }

  onEnd() {
    for (const line of this.lines) console.log(line)
  }
}
