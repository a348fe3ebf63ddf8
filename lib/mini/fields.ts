// Form fields have two writers: the state and the user. The state wins when it changes, and when an
// update answers the user's own edit. At any other time, typed text stays.

import { caretAfter } from '../view/forms/typing.js'
import { toText } from '../view/values.js'
import type { Binding, Bound, FieldTask } from './binding.js'

type Control = HTMLInputElement

/** The user's latest edit or submit. It is under way while it has a phase. */
let edit: Partial<InputEvent> = {}

/** These fire `change` straight after `input`, and both make up one edit. */
const isChoice = (field: Control): boolean => /checkbox|radio|select/.test(field.type)

const groupOf = (field: Control): string | false => field.type === 'radio' && field.name

/** Whether the field is `target`, is in it, or shares its radio group. */
function belongsTo(field: Control, target: Control): boolean {
  const isInGroup = groupOf(field) === target.name && field.form === target.form
  return isInGroup || field.form === (target as Element) || target.contains(field)
}

export function bindField(field: Bound<Control>, property: string): Binding {
  /** At first it is equal to no value. */
  let shown: unknown = field
  let group: string | false
  return (value, [fields]) => {
    const before = field[property]
    fields.push(answered => {
      // The draw may have changed a select's options, or moved a radio button to another group.
      const isDisturbed =
        field[property] !== before || (!before && field.options) || group !== groupOf(field)
      if (answered ? !belongsTo(field, answered) : Object.is(value, shown) && !isDisturbed) return
      shown = value
      group = groupOf(field)
      if (property !== 'value') field[property] = !!value
      else if (isChoice(field)) field.value = String(value ?? '')
      else showText(field, value)
    })
  }
}

function showText(field: Control, value: unknown): void {
  const { value: typed, selectionEnd: caret } = field
  const text = toText(value)
  const isEdited = edit.target === field
  const isTyping = isEdited && edit.eventPhase && edit.type === 'input'
  if (isEdited && edit.isComposing) return
  // A number field holding "-", or a date with no month, reports an empty value.
  if (field.validity.badInput) {
    if (isTyping || (isEdited && !text && field.type !== 'number')) return
  } else if (typed === text) return
  else if (typeof value === 'number') {
    if (typed && Number(typed) === value) return
    if (isTyping && (typed ? /^[-+]?\.?$/.test(typed) : !value)) return
  }
  field.value = text
  // A number, a date or an email address has no selection that a script can see.
  if (caret === null || !isEdited || !edit.eventPhase || !field.matches(':focus')) return
  const position = caretAfter(typed, caret, text)
  field.setSelectionRange(position, position)
}

/** `lastDraw` gives the tasks of the last draw, so it gives others once the app has rendered again. */
export function watchEdits(root: ParentNode, lastDraw: () => FieldTask[]): void {
  let drawAtInput: FieldTask[] | undefined

  function onEvent(event: Event): void {
    const { type } = event
    const target = event.target as Bound<Control>
    const drawBefore = drawAtInput ?? lastDraw()
    edit = event
    drawAtInput = type === 'input' && isChoice(target) ? drawBefore : undefined
    const isSavedLater = type === 'input' && target['@change'] && !target['@input']
    if (drawAtInput || isSavedLater) return

    function restore(): void {
      for (const task of lastDraw()) task(target)
    }

    function finish(current: Event): void {
      const isSent = /submit|reset/.test(type) && !event.defaultPrevented
      const isDue = type === 'reset' ? isSent : lastDraw() !== drawBefore
      if (current !== event || !isDue) return
      // The browser reads or resets a form after the last listener, and closes a dialog later still.
      if (!isSent) restore()
      else if (type === 'reset' || target.method !== 'dialog') setTimeout(restore)
      else root.addEventListener('close', () => setTimeout(restore), { once: true, capture: true })
    }

    // This listener comes last of all, so every handler reads what the user really typed.
    const last = event.composedPath().at(event.bubbles ? -1 : 0)
    last?.addEventListener(type, finish, { once: true })
  }

  for (const type of ['input', 'change', 'submit', 'reset', 'compositionend']) {
    root.addEventListener(type, onEvent, true)
  }
}
