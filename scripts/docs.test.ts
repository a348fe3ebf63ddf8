// The examples that need a browser run in e2e/docs.spec.js.

import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { expect, it } from 'vitest'
import { documents, examples, isTestExample, readDocument } from './examples.js'

// Inside the package, `nanny-ts` names the built files and their declarations, as it does for users.
const folder = resolve('test-results/examples')
rmSync(folder, { recursive: true, force: true })
mkdirSync(folder, { recursive: true })

function save(name, code) {
  writeFileSync(join(folder, name), code)
  return join(folder, name)
}

// The guide's own tests join those of this file.
await import(save('testing.js', examples.find(isTestExample).code))

it('type-checks the TypeScript in the docs', () => {
  const files = examples
    .filter(({ language }) => language === 'ts')
    .map(({ code }, index) => save(`${index}.ts`, code))
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', types: [] }
  save('tsconfig.json', JSON.stringify({ compilerOptions, files }))
  const tsc = spawnSync(`npx tsc --project "${folder}"`, { shell: true, encoding: 'utf8' })
  expect(files).not.toEqual([])
  expect([tsc.stdout, tsc.status]).toEqual(['', 0])
})

it.each(documents)('%s links only to files that exist', file => {
  const paths = [...readDocument(file).matchAll(/\]\((?!https:)([^)#]+)/g)].map(match => match[1])
  expect(paths.filter(path => !existsSync(join(dirname(file), path)))).toEqual([])
})
