import { beforeEach, expect, it, onTestFinished, vi } from 'vitest'
import { Connection } from './connection.js'

const attempts = vi.hoisted(() => [])

vi.mock('./attempt.js', () => ({
  Attempt: class {
    constructor(_link, progress, patience, ended) {
      attempts.push(Object.assign(this, { progress, patience, end: (how = 'lost') => ended(how) }))
    }
  },
}))

beforeEach(() => {
  attempts.length = 0
  vi.useFakeTimers()
  return vi.useRealTimers
})

function connect(server = 'wss://example.com') {
  const report = vi.fn()
  const connection = new Connection({ server, report }, false, () => {})
  onTestFinished(() => connection.close())
  connection.connect()
  return { connection, faults: () => report.mock.calls.map(call => call.join(': ')) }
}

function endAttempt(how) {
  attempts.at(-1).end(how)
  vi.runOnlyPendingTimers()
}

it("follows the browser's word on the network, and keeps a connection that works", () => {
  const { connection } = connect()
  attempts[0].progress.onSynced()
  dispatchEvent(new Event('online'))
  expect([connection.status, attempts.length]).toEqual(['online', 1])
  dispatchEvent(new Event('offline'))
  dispatchEvent(new Event('online'))
  expect([connection.status, attempts.length]).toEqual(['offline', 2])
})

it('waits longer on a slow line each time, until all has gone through', () => {
  connect()
  for (const how of ['slow', 'lost', 'slow']) endAttempt(how)
  attempts.at(-1).progress.onSynced()
  attempts.at(-1).progress.onSettled()
  endAttempt('lost')
  expect(attempts.map(({ patience }) => patience)).toEqual([1, 2, 2, 4, 1])
})

it('takes three dropped uploads for a refusal', () => {
  const { faults } = connect()
  for (const how of ['dropped', 'dropped']) endAttempt(how)
  expect(faults()).toEqual([])
  endAttempt('dropped')
  expect(faults()).toEqual([expect.stringContaining('turns a change away')])
})

it("says when the page's policy or protocol forbids the address", () => {
  vi.stubGlobal('location', { protocol: 'https:' })
  const { faults } = connect('ws://example.com/sync')
  for (const blockedURI of ['', 'https://elsewhere.example', 'ws://example.com']) {
    dispatchEvent(Object.assign(new Event('securitypolicyviolation'), { blockedURI }))
  }
  endAttempt('lost')
  expect(faults()).toEqual([
    expect.stringContaining('Policy'),
    expect.stringContaining('needs wss:'),
  ])
})

it('stays closed', () => {
  const { connection } = connect()
  connection.close()
  connection.connect()
  vi.runAllTimers()
  expect(attempts).toHaveLength(1)
})
