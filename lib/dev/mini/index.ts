// `nanny-ts/mini` in the development build: the same app, and a warning for each thing that the main
// entry would do differently. A check only warns.

import { isPlainObject } from '../../core/objects.js'
import { createApp } from '../../mini/app.js'
import type { Settings, Update } from '../../mini/types.js'
import { leftOut } from './left-out.js'
import { watchPage } from './page.js'
import { checkSavedValues, checkSettings, settingOf } from './state.js'
import { checkedChild } from './tags.js'

export { html, svg } from './tags.js'

const MEMBERS =
  'Subscribe Replace Batch Show Destroy Hook Ask Defaults Setting Guard OnFailure'.split(' ')

function nameMembers(owner: object, ownerName: string, members: string[]): void {
  for (const member of members) {
    const warn = (): undefined => leftOut(`${ownerName}.${member}`)
    Object.defineProperty(owner, member, { get: warn, set: warn, configurable: true })
  }
}

export function Nanny(first: unknown, options?: Settings<unknown>): unknown {
  /** The setting `Element`, as it was at the first draw. */
  let chosen: { element: unknown } | undefined
  let checkPage: (() => void) | undefined

  function inspect(Update: Update<unknown>): void {
    const { State } = Update
    const setting = (name: string): unknown => settingOf(name, first, State, options)
    if (!('Hook' in Update)) nameMembers(Update, 'Update', MEMBERS)
    if (isPlainObject(first)) checkSettings(State)
    if (setting('LocalStorageKey')) for (const state of [first, State]) checkSavedValues(state)
    if (!setting('View')) return
    const element = setting('Element')
    chosen ??= { element }
    if (element !== chosen.element) leftOut('changing Element')
    checkPage ??= watchPage(element)
    queueMicrotask(checkPage)
  }

  checkSettings(options)
  const Update = createApp(first, options, (View, Update) => {
    inspect(Update)
    return checkedChild(View?.(Update.State, Update))
  })
  checkPage?.()
  return Update
}

nameMembers(Nanny, 'Nanny', ['Plugins'])
