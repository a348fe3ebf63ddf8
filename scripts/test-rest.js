// What CI adds to `npm test`, whose build it uses: the built files, the package, the other engines
// and other versions of Node. Whatever is missing and cannot be installed fails the run.

import { spawnSync } from 'node:child_process'
import { delimiter, resolve } from 'node:path'
import { installOnDebian, testIn } from './browsers.js'
import { run } from './run.js'

/** The oldest and the newest that the README names. */
const NODE_VERSIONS = ['20.19', '26']

if (spawnSync('micromamba', ['--version']).error) {
  throw new Error('Install micromamba. It fetches the other versions of Node from conda-forge.')
}

const hasRedis = () => !spawnSync('redis-server', ['--version']).error
if (!hasRedis()) installOnDebian('redis-server')
if (!hasRedis()) throw new Error('Install redis-server. Two sync servers are tested on it.')

run('npx vitest run --project dist --project dist/dev')
testIn('chromium', { SUITE: 'development' })
testIn('chromium', { SUITE: 'installs' })
testIn('firefox')
testIn('webkit')

for (const version of NODE_VERSIONS) {
  const folder = resolve(`node_modules/.cache/node-${version}`)
  run(
    `micromamba create --quiet --yes --prefix "${folder}" --override-channels -c conda-forge nodejs=${version}`,
  )
  // The tests in scripts/ read files and run the compiler, which no version of Node changes.
  run('node --version && node node_modules/vitest/vitest.mjs run --project source lib/ demos/', {
    PATH: `${folder}/bin${delimiter}${process.env.PATH}`,
  })
}
