// Finds a Chromium for the tests and the benchmark, installing one if it has to.

import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'
import { run } from './run.js'

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
]

function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return names.flatMap(name => folders.map(folder => join(folder, name))).find(existsSync)
}

function isRootOnDebian() {
  const release = '/etc/os-release'
  return (
    process.getuid?.() === 0 &&
    existsSync(release) &&
    /^ID=debian$/m.test(readFileSync(release, 'utf8'))
  )
}

function choose() {
  const named = process.env.CHROMIUM_PATH
  if (named) {
    const path = existsSync(named) ? named : onPath([named])
    if (path) return [path, 'named in CHROMIUM_PATH']
    throw new Error(`CHROMIUM_PATH is ${named}, which does not exist. Correct it or unset it.`)
  }
  const found = onPath(NAMES)
  if (found) return [found, 'found on the PATH']
  if (isRootOnDebian()) {
    run('apt-get update && apt-get install -y chromium', { DEBIAN_FRONTEND: 'noninteractive' })
    return ['/usr/bin/chromium', 'installed from Debian']
  }
  run('npx playwright install chromium')
  return [chromium.executablePath(), "Playwright's own"]
}

/** Returns the browser's path, and says which browser that is. */
export function findBrowser() {
  const [path, origin] = choose()
  console.log(`Browser: ${path} (${origin})`)
  return path
}
