// What the user entered before the script arrived stays, and the app is told of it.

import { type Control, isSelect, isTickable } from '../view/forms/controls.js'
import { focusedIn } from './attention.js'

/** A text, a tick, or the values of the chosen options. */
type Entry = string | boolean | string[]

/** What a served field is to hold, and whether that is the user's doing. */
export interface Filling {
  field: Control
  drawn: Entry
  typed: Entry | undefined
}

const isField = (element: Element): element is Control =>
  /^(input|select|textarea)$/.test(element.localName)

/** Call before the served element is changed. */
export function fillingOf(drawn: Element, served: Element): Filling | undefined {
  if (!isField(drawn) || !isField(served)) return
  const typed = isTouched(served) ? entryOf(served) : undefined
  if (typed === undefined) holdText(served)
  // A box that the state has ticked too needs no click, which might toggle it back.
  const isNews = served.type !== 'checkbox' || typed !== drawn.checked
  return { field: served, drawn: entryOf(drawn), typed: isNews ? typed : undefined }
}

/**
 * An untouched field is emptied along with its `value` attribute, and loses its selection. In these
 * two kinds, no script can put that back.
 */
function holdText(field: Control): void {
  const { value } = field
  if (/^(email|number)$/.test(field.type) && focusedIn(field) === field) field.value = value
}

function entryOf(field: Control): Entry {
  if (!isSelect(field)) return isTickable(field) ? field.checked : field.value
  return [...field.options].filter(option => option.selected).map(option => option.value)
}

/** A slider or a select has a value that no attribute gave it, so a copy is reset to find that. */
function isTouched(field: Control): boolean {
  if (field.type === 'radio') return field.checked && !field.defaultChecked
  const form = document.createElement('form')
  const copy = form.appendChild(field.cloneNode(true) as Control)
  HTMLFormElement.prototype.reset.call(form)
  return field.validity.badInput || JSON.stringify(entryOf(field)) !== JSON.stringify(entryOf(copy))
}

/** Says whether the field could take it. An equal text is not written, as that would move the caret. */
function enter(field: Control, entry: Entry): boolean {
  if (typeof entry === 'boolean') field.checked = entry
  else if (typeof entry === 'string') {
    if (field.value !== entry && field.type !== 'file') field.value = entry
  } else if (isSelect(field)) {
    const offered = [...field.options].filter(option => entry.includes(option.value))
    if (entry.length && !offered.length) return false
    field.selectedIndex = -1
    for (const option of offered.reverse()) option.selected = true
  }
  return true
}

export function fill(fillings: Filling[]): void {
  for (const { field, drawn, typed } of fillings) {
    if (typed === undefined || Array.isArray(typed)) enter(field, drawn)
  }
  // The user's go last, since ticking one radio button clears the others.
  for (const { field, typed } of fillings) if (typed !== undefined) enter(field, typed)
}

const TYPED_IN = /^(email|number|password|search|tel|text|textarea|url)$/

/** Sends the events that the app would have heard. */
export function replayEdits(fillings: Filling[]): void {
  for (const { field, typed } of fillings) {
    // The answer to an earlier edit may have written in this field, or taken it away.
    if (typed === undefined || !field.isConnected || !enter(field, typed)) continue
    // Unlike a MouseEvent, a plain `click` does not tick the box again.
    const send = (type: string, cancelable = false): boolean =>
      field.dispatchEvent(new Event(type, { bubbles: true, composed: true, cancelable }))
    if (isTickable(field) && !send('click', true)) continue
    send('input')
    // The browser sends its own `change` when the user leaves the text.
    if (!TYPED_IN.test(field.type) || focusedIn(field) !== field) send('change')
  }
}
