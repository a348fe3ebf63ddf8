// Builds, then runs the unit tests and the browser tests. With --all-engines, a missing engine fails.

import { ENGINES, findEngine } from './browsers.js'
import { run } from './run.js'

const engines = Object.entries(ENGINES).map(([name, engine]) => ({
  ...engine,
  name,
  path: findEngine(name),
}))
const found = engines.filter(({ path }) => path)
const missing = engines
  .filter(({ path }) => !path)
  .map(({ name, setting, packages }) => `NOT RUN: ${name}. Install ${packages}, or set ${setting}.`)
if (missing.length && process.argv.includes('--all-engines')) throw new Error(missing.join('\n'))

run('npm run build:site')
run('npx vitest run --coverage')
for (const { name, setting, path } of found) {
  console.log(`\nBrowser tests in ${name} (${path})`)
  const screen = name === 'webkit' ? 'xvfb-run -a ' : ''
  run(`${screen}npx playwright test --config e2e`, { ENGINE: name, [setting]: path })
}
const [{ name, setting, path }] = found
console.log(`\nBrowser tests of the development build in ${name}`)
run('npx playwright test --config e2e', { ENGINE: name, [setting]: path, BUILD: 'dist/dev' })
console.log([`\nPassed in: ${found.map(({ name }) => name).join(', ')}`, ...missing].join('\n'))
