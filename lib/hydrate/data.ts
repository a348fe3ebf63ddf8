// Reads what `renderPage` sent with the page.

import type { Update } from '../core/types.js'
import { findPageData, type PageData } from '../dom/page-data.js'
import type { Loaded, Subject } from '../loading/kept.js'
import { nameOf } from '../loading/request.js'
import { decode } from '../storage/json.js'

export type Answers = (subject: Subject) => Loaded | undefined

/** Removes the page's data, applies its state, and gives its answers. */
export function takeData(Update: Update<unknown>): Answers {
  const answers = new Map<string | undefined, Loaded>()
  const script = findPageData(Update)
  script?.remove()
  let data: PageData | undefined
  // Data that was cut short is reported, and the loads then run as they would with none.
  if (script) Update.Guard(() => (data = decode(script.textContent as string) as PageData))
  for (const [name, value] of data?.answers ?? []) answers.set(name, { value, isServed: true })
  if (data?.state.length) Update(Object.fromEntries(data.state))
  return subject => answers.get(nameOf(subject))
}
