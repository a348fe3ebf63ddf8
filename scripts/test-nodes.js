// Runs the unit tests on the oldest and the newest Node that the README names. Both are conda-forge's
// builds, so this needs micromamba.

import { spawnSync } from 'node:child_process'
import { delimiter, resolve } from 'node:path'
import { run } from './run.js'

const VERSIONS = ['20.19', '26']

if (spawnSync('micromamba', ['--version']).error) {
  console.log(`NOT RUN: Node ${VERSIONS.join(' and ')}. Install micromamba to test on them.`)
} else {
  for (const version of VERSIONS) {
    const folder = resolve(`node_modules/.cache/node-${version}`)
    run(
      `micromamba create --quiet --yes --prefix "${folder}" --override-channels -c conda-forge nodejs=${version}`,
    )
    const PATH = `${folder}/bin${delimiter}${process.env.PATH}`
    run('node --version && node node_modules/vitest/vitest.mjs run --project source', { PATH })
  }
}
