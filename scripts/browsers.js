// Finds the browser engines for the tests and the benchmark, and installs what it can.

import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'
import { run } from './run.js'

const ENGINES = {
  chromium: {
    setting: 'CHROMIUM_PATH',
    programs: [
      'chromium',
      'chromium-browser',
      'google-chrome',
      'google-chrome-stable',
      'chrome.exe',
    ],
    packages: 'chromium chromium-headless-shell',
  },
  firefox: {
    setting: 'FIREFOX_PATH',
    programs: ['firefox-esr', 'firefox', 'firefox.exe'],
    packages: 'firefox-esr',
  },
  webkit: {
    setting: 'WEBKIT_DRIVER_PATH',
    programs: ['WebKitWebDriver'],
    // It has no headless mode, so it gets a screen in memory.
    helpers: ['xvfb-run', 'xauth'],
    packages: 'webkit2gtk-driver xvfb xauth',
  },
}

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

/** It does nothing elsewhere, or without the right to install. */
export function installOnDebian(packages) {
  if (!isRootOnDebian()) return
  run(`apt-get update && apt-get install -y ${packages}`, { DEBIAN_FRONTEND: 'noninteractive' })
}

function look({ setting, programs, helpers = [] }) {
  const named = process.env[setting]
  if (!named) return helpers.every(name => onPath([name])) ? onPath(programs) : undefined
  const path = existsSync(named) ? named : onPath([named])
  if (path) return path
  throw new Error(`${setting} is ${named}, which does not exist. Correct it or unset it.`)
}

/** The path of the engine's program, or `undefined` if it is missing and the system cannot install it. */
export function installEngine(name) {
  const engine = ENGINES[name]
  if (!look(engine)) installOnDebian(engine.packages)
  return look(engine)
}

/** As `installEngine`, but it falls back on Playwright's own Chromium. */
export function findEngine(name) {
  const path = installEngine(name)
  if (path || name !== 'chromium') return path
  run('npx playwright install chromium')
  return chromium.executablePath()
}

/** Runs the browser tests in an engine. */
export function testIn(name, environment) {
  const { setting, packages } = ENGINES[name]
  const path = findEngine(name)
  if (!path) throw new Error(`${name} is missing. Install ${packages}, or set ${setting}.`)
  console.log(`\nBrowser tests in ${name} (${path})`, environment?.SUITE ?? '')
  const screen = name === 'webkit' ? 'xvfb-run -a ' : ''
  run(`${screen}npx playwright test --config e2e`, {
    ...environment,
    ENGINE: name,
    [setting]: path,
  })
}
