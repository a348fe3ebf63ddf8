// Three devices and a second tab do random things, while their server crashes.

import fc from 'fast-check'
import { holds, test, tokenFor } from './devices.js'
import { expect, onlyIn } from './fixtures.js'

const USERS = ['ada', 'grace']
const WEIGHTS = { add: 10, undo: 2, reload: 3, line: 3, loseDatabase: 1, changeUser: 3, crash: 1 }
const action = fc.oneof(
  ...Object.entries(WEIGHTS).map(([name, weight]) => ({ weight, arbitrary: fc.constant(name) })),
)
const steps = fc.sample(fc.tuple(fc.nat(3), action), {
  seed: Number(process.env.SEED ?? 27),
  numRuns: Number(process.env.RUNS ?? 120),
  unbiased: true,
})

test('all devices agree, nothing is lost, and nothing reaches another user', async ({
  newDevice,
  newTab,
  newLine,
  startRealServer,
}) => {
  onlyIn(['chromium'], "No other driver can clear a site's data.")
  test.setTimeout(600_000)
  let server = await startRealServer()
  const tokens = Object.fromEntries(
    USERS.map(user => [user, tokenFor(user, '--write', `list-${user}`)]),
  )
  const tabs = []
  for (let count = 0; count < 3; count++) {
    const line = await newLine(server)
    const page = await newDevice({ name: 'list', server: line.url, tokens, user: 'ada' })
    tabs.push({ page, line, address: page.address, user: 'ada' })
  }
  tabs.push({ ...tabs[0], page: await newTab() })
  await tabs[3].page.goto(tabs[3].address)

  /** Whether each item must be there in the end. It is `undefined` if either is right. */
  const expected = new Map()
  let unconfirmed = []
  const ready = page => holds(page, 'shared.Status !== "loading"')
  const note = (tab, item, isThere) => {
    expected.set(item, isThere)
    unconfirmed.push({ tab, item })
  }

  const actions = {
    async add(tab, time) {
      await tab.page.evaluate(`add("${tab.user} ${time}")`)
      note(tab, `${tab.user} ${time}`, true)
    },
    async undo(tab) {
      const removed = await tab.page.evaluate(() => {
        const { items } = Update.State
        shared.Undo()
        return items.filter(item => !Update.State.items.includes(item))
      })
      for (const item of removed) note(tab, item, false)
    },
    async reload({ page }) {
      // An update that is made before Ready is not promised to outlast a reload.
      await ready(page)
      await page.reload()
    },
    line: ({ line }) => line.cut(!line.isCut),
    async loseDatabase({ page, address, user }) {
      for (const tab of tabs) await ready(tab.page)
      const session = await page.context().newCDPSession(page)
      await session.send('Storage.clearDataForOrigin', {
        origin: address,
        storageTypes: 'indexeddb',
      })
      await page.waitForTimeout(100)
      await holds(page, 'shared.Unsaved', false)
      // The other user's copy was closed, so what it had not sent is gone with it.
      for (const { tab, item } of unconfirmed) {
        if (tab.address === address && !item.startsWith(user)) expected.set(item, undefined)
      }
    },
    async changeUser(tab) {
      tab.user = USERS.find(user => user !== tab.user)
      await tab.page.evaluate(user => void Update({ user }), tab.user)
    },
    async crash() {
      await server.stop('SIGKILL')
      server = await startRealServer({ port: server.port })
    },
  }

  for (const [time, [index, name]] of steps.entries()) {
    const tab = tabs[index]
    await actions[name](tab, time)
    if (await tab.page.evaluate('shared.Status === "online" && !shared.Unsent')) {
      unconfirmed = unconfirmed.filter(one => one.tab !== tab || !one.item.startsWith(tab.user))
    }
  }

  for (const { line } of tabs) line.cut(false)
  for (const user of USERS) {
    for (const { page } of tabs) await page.evaluate(user => void Update({ user }), user)
    for (const { page } of tabs) await holds(page, 'shared.Status === "online" && !shared.Unsent')
    const witness = await newDevice({ name: 'list', server: server.url, tokens, user })
    await holds(witness, 'shared.Status', 'online')
    const items = await witness.evaluate('Update.State.items')
    for (const { page } of tabs) await holds(page, 'Update.State.items', items)
    const sure = [...expected].filter(([item, isThere]) => item.startsWith(user) && isThere)
    const isUnsure = item => item.startsWith(user) && expected.get(item) === undefined
    expect(items.filter(item => !isUnsure(item)).sort()).toEqual(sure.map(([item]) => item).sort())
  }
  // Timing decides how many of each user's items are sure, so they are counted together.
  expect([...expected.values()].filter(Boolean).length).toBeGreaterThan(10)
})
