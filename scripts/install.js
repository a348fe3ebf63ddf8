// Installs the development dependencies if any is missing or is the wrong version.

import { existsSync, readFileSync } from 'node:fs'
import { run } from './run.js'

const readJson = file => JSON.parse(readFileSync(file, 'utf8'))

function isInstalled([name, version]) {
  const file = `node_modules/${name}/package.json`
  return existsSync(file) && (version.startsWith('file:') || readJson(file).version === version)
}

const { devDependencies } = readJson('package.json')
if (!Object.entries(devDependencies).every(isInstalled)) {
  run('npm ci --include=dev')
}
