// Devices, servers and lines, for the tests of sync. Each device is an origin of its own, so it has its
// own IndexedDB and its own channel.

import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { findFreePort } from 'selenium-webdriver/net/portprober.js'
import { startSyncServer } from '../scripts/sync-server.js'
import { test as base, expect, ROOT, serve } from './fixtures.js'

export const SERVER = `${ROOT}/demos/sync-server`
const SECRET = 'a secret for the tests'

export const tokenFor = (...inputs) =>
  execFileSync('node', [`${SERVER}/token.mjs`, ...inputs], { env: { ...process.env, SECRET } })
    .toString()
    .trim()

function notes({ Nanny, html, sync }, options) {
  window.faults = []
  window.token = options.token
  window.shared = sync({
    keys: ['items', 'note'],
    text: ['note'],
    ...options,
    token: () => window.token,
    // With `tokens`, each user has a name of their own.
    ...(options.tokens && {
      name: ({ user }) => user && `${options.name}-${user}`,
      token: ({ user }) => options.tokens[user],
    }),
  })
  window.add = item => void Update(state => ({ items: [...state.items, item] }))
  const View = ({ items, note }) => html`<h1>${shared.Status}</h1><p>${items.toSorted().join()}</p>
    <textarea value=${note} oninput=${event => Update({ note: event.target.value })}></textarea>`
  return Nanny({
    user: sessionStorage.user ?? options.user,
    After: ({ user }) => user && sessionStorage.setItem('user', user),
    items: [],
    note: '',
    View,
    Plugins: [shared],
    OnError: error => faults.push(error.message),
  })
}

export const test = base.extend({
  /** Collects what must be undone when the test ends. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  afterwards: async ({}, use) => {
    const stops = []
    await use(stop => stops.push(stop))
    for (const stop of stops.reverse()) await stop()
  },

  folder: async ({ afterwards }, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'nanny-sync-'))
    afterwards(() => rmSync(folder, { recursive: true, force: true }))
    await use(folder)
  },

  /** Starts a program, and gives the function that ends it. */
  launch: ({ afterwards }, use) =>
    use(async (command, inputs, options, readyText) => {
      // In a group of its own, so that a signal reaches what npm starts too.
      const program = spawn(command, inputs, { ...options, detached: true })
      const exit = once(program, 'close')
      let isRunning = true
      exit.then(() => (isRunning = false))
      const stop = (signal = 'SIGKILL') => isRunning && process.kill(-program.pid, signal) && exit
      afterwards(stop)
      let output = ''
      for (const stream of [program.stdout, program.stderr])
        stream.on('data', text => (output += text))
      await expect
        .poll(() => output, { timeout: command === 'npm' ? 300_000 : 30_000 })
        .toContain(readyText)
      return stop
    }),

  /** Starts the server in demos/sync-server/. */
  startRealServer: ({ launch, folder }, use) =>
    use(async ({ port, command = ['node', `${SERVER}/server.mjs`], ...settings } = {}) => {
      const PORT = port ?? (await findFreePort())
      const env = { ...process.env, SECRET, PORT, ...settings }
      const stop = await launch(command[0], command.slice(1), { cwd: folder, env }, 'Ready')
      return { stop, port: PORT, url: `ws://127.0.0.1:${PORT}` }
    }),

  /** A line to a server, which a test can cut, slow down or make silent. */
  newLine: ({ afterwards }, use) =>
    use(async ({ port }) => {
      const sockets = new Set()
      const line = { isCut: false, isSilent: false, bytesPerSecond: Infinity, sent: 0, attempts: 0 }
      async function pass(from, to) {
        for await (const chunk of from) {
          await setTimeout((chunk.length / line.bytesPerSecond) * 1000)
          if (!line.isSilent) to.write(chunk)
          if (to.remotePort === port) line.sent += chunk.length
        }
      }
      const server = createServer(near => {
        line.attempts++
        if (line.isCut) return near.destroy()
        const pair = [near, connect(port, '127.0.0.1')]
        for (const socket of pair) sockets.add(socket.on('error', () => {}))
        Promise.race([pass(...pair), pass(...pair.toReversed())])
          .catch(() => {})
          .then(() => pair.map(socket => socket.end()))
      }).listen(0, '127.0.0.1')
      await once(server, 'listening')
      line.url = `ws://127.0.0.1:${server.address().port}`
      line.cut = (isCut = true) => {
        line.isCut = isCut
        if (isCut) for (const socket of sockets) socket.destroy()
      }
      afterwards(() => [line.cut(), server.close()])
      return line
    }),

  startServer: ({ folder, afterwards }, use) =>
    use(async options => {
      const server = await startSyncServer({ folder, ...options })
      const { port } = server.address
      afterwards(() => server.destroy())
      return { port, url: `ws://127.0.0.1:${port}`, stop: () => server.destroy() }
    }),

  newDevice: async ({ newTab, afterwards, errors }, use) => {
    // A later test may get the same port, and so the same database.
    const name = `test-${Math.random()}`
    await use(async (options, before = '') => {
      const site = await serve({
        '/dist/': join(ROOT, process.env.SUITE === 'development' ? 'dist/dev' : 'dist'),
      })
      afterwards(site.close)
      site.html = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body><script>${before}</script>
        <script src="/dist/nanny.global.js"></script><script src="/dist/sync.global.js"></script>
        <script>window.Update = (${notes})({ ...Nanny, Nanny }, ${JSON.stringify({ name, ...options })})</script>`
      const page = await newTab()
      await page.goto(site.origin)
      return Object.assign(page, { address: site.origin })
    })
    // Chromium logs each connection that fails.
    expect(errors.splice(0).filter(text => !text.startsWith('WebSocket connection'))).toEqual([])
  },
})

export const isIn = (page, status) => expect(page.locator('h1')).toHaveText(status)
export const lists = (page, items) => expect(page.locator('p')).toHaveText(items)

/** Waits until an expression in the page has this value. */
export const holds = (page, code, value = true) =>
  expect.poll(() => page.evaluate(code), { message: code, timeout: 30_000 }).toEqual(value)

export const hears = (page, ...problems) =>
  holds(
    page,
    'faults',
    problems.map(problem => expect.stringContaining(problem)),
  )
