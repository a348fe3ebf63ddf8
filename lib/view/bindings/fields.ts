// Form fields have two writers: the state and the user. The state wins when it changes, and when an
// update answers the user's own edit. At any other time, what the user has typed stays.

import { afterDraw } from '../after-draw.js'
import { toText } from '../values.js'

export type Field = HTMLInputElement

const EDIT_EVENTS = ['input', 'change', 'submit']

/** What the state last asked each field to show, by property. */
const wanted = new WeakMap<Element, Record<string, unknown>>()

/** The field whose `input` event is under way. */
let typingIn: EventTarget | undefined

export function bindField(field: Field, property: string, value: unknown): void {
  const properties = wanted.get(field) ?? {}
  wanted.set(field, properties)
  const isNew = !(property in properties && Object.is(properties[property], value))
  const isSelect = field.localName === 'select'
  if (!isNew && !isSelect) return

  const choice = field.value
  // A select needs its options first, and a slider its limits.
  afterDraw(() => {
    properties[property] = value
    // New options can change a select's choice, or bring the one that was missing.
    if (isNew || !field.value || field.value !== choice) show(field, property, value)
  })
}

function show(field: Field, property: string, value: unknown): void {
  if (property !== 'value') field[property as 'checked'] = !!value
  // Assigning an equal value would move the caret, and spoil a half-typed number.
  else if (!alreadyShows(field, value)) field.value = toText(value)
}

function alreadyShows(field: Field, value: unknown): boolean {
  const typed = field.value
  const isTyping = field === typingIn
  // A number field holding "-" reports an empty value.
  if (field.validity.badInput) return isTyping
  if (typeof value === 'number') {
    if (isTyping && (typed ? /^[-+]?\.?$/.test(typed) : !value)) return true
    if (typed && `${Number(typed)}` === `${value}`) return true
  }
  // An empty select may still need its empty option chosen.
  return typed === toText(value) && (!!typed || field.localName !== 'select')
}

/**
 * Puts fields back to what the state says when an update is made during their edit. That waits for
 * the event's last listener, so that every handler reads what the user really typed.
 * Returns the function that stops watching.
 */
export function watchEdits(root: ParentNode, countRenders: () => number): () => void {
  let rendersBefore = 0
  let awaitsChange = false

  function onStart(event: Event): void {
    const path = event.composedPath()
    const target = path[0] as Field
    const isInput = event.type === 'input'
    const renders = awaitsChange && event.type === 'change' ? rendersBefore : countRenders()
    // These fire `change` straight after `input`, and both make up one edit.
    const isHalfway = isInput && /^(checkbox|radio|select)/.test(target.type)
    rendersBefore = renders
    awaitsChange = isHalfway
    if (isHalfway) return
    if (isInput) typingIn = target

    function onBubble(current: Event): void {
      const isLast =
        !current.bubbles || current.cancelBubble || current.currentTarget === path.at(-1)
      if (!isLast) return
      for (const node of path) node.removeEventListener(event.type, onBubble)
      if (countRenders() !== renders) resetFields(root, target)
      typingIn = undefined
    }
    for (const node of path) node.addEventListener(event.type, onBubble)
  }

  for (const type of EDIT_EVENTS) root.addEventListener(type, onStart, true)
  return () => {
    for (const type of EDIT_EVENTS) root.removeEventListener(type, onStart, true)
  }
}

function resetFields(root: ParentNode, target: Field): void {
  for (const field of root.querySelectorAll<Field>('input,textarea,select,option')) {
    const isInvolved =
      target.contains(field) ||
      field.form === (target as Element) ||
      (field.type === 'radio' && field.name === target.name)
    if (!isInvolved) continue
    for (const [property, value] of Object.entries(wanted.get(field) ?? {})) {
      show(field, property, value)
    }
  }
}
