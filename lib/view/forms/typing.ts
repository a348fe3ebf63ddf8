// Writing into a field that someone may be typing in, without getting in their way.

import { toText } from '../values.js'

/** The edit that the user is making in one app. `edits.ts` keeps this current. */
export interface Typing {
  /** The latest `input`, `change` or `submit`. It is under way while it has a phase. */
  event?: Event | undefined
  /** Its target, which an event from a shadow root does not keep. */
  field?: EventTarget
  /** The field in which an input method is composing a word. */
  composingIn?: EventTarget
  /** The field that has yet to show the state, because a word was being composed in it. */
  owed?: EventTarget
}

export function showText(field: HTMLInputElement, value: unknown, typing: Typing): void {
  if (field === typing.composingIn) {
    typing.owed = field
    return
  }
  // Assigning an equal value would move the caret, and spoil a half-typed number.
  if (alreadyShows(field, value, typing)) return
  const { value: typed, selectionEnd: caret } = field
  field.value = toText(value)
  // A number, a date or an email address has no selection that a script can see.
  if (caret === null || !isEditing(field, typing) || !field.matches(':focus')) return
  const position = caretAfter(typed, caret, field.value)
  field.setSelectionRange(position, position)
}

const isEditing = (field: Element, typing: Typing): boolean =>
  field === typing.field && !!typing.event?.eventPhase

function alreadyShows(field: HTMLInputElement, value: unknown, typing: Typing): boolean {
  const typed = field.value
  const text = toText(value)
  const isTyping = isEditing(field, typing) && typing.event?.type !== 'change'
  // A number field holding "-", or a date with no month, reports an empty value.
  if (field.validity.badInput) {
    // A date fires `change` while it is still being typed, and its handler may answer later.
    const isMidDate = field.type !== 'number' && field.matches(':focus')
    return isTyping || (isMidDate && (typing.event?.eventPhase ? isEditing(field, typing) : !text))
  }
  if (typeof value === 'number') {
    if (isTyping && (typed ? /^[-+]?\.?$/.test(typed) : !value)) return true
    if (typed && `${Number(typed)}` === text) return true
  }
  return typed === text
}

/** Where the caret belongs once a handler has rewritten the text: still just after what was typed. */
export function caretAfter(typed: string, caret: number, shown: string): number {
  const head = typed.slice(0, caret).toLowerCase()
  const tail = typed.slice(caret)
  const text = shown.toLowerCase()
  const hasOnlyTailChanged = !text.endsWith(tail.toLowerCase()) && text.startsWith(head)
  return hasOnlyTailChanged ? caret : Math.max(0, shown.length - tail.length)
}
