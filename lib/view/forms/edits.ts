// Decides when fields go back to what the state says, though the state has not changed. That is how
// a handler refuses or clears an edit.

import { listen } from '../../core/listen.js'
import { FIELD } from '../../core/markers.js'
import { afterListeners } from '../../dom/events.js'
import { withRealMembers } from '../../dom/forms.js'
import type { Stage } from '../stage.js'
import { type Control, groupOf, hasHandler, isTickable, knownOf, restore } from './controls.js'

/** A custom element that is a field has a name. */
const FIELDS = 'input,textarea,select,option,output,[name]'

/** Watches the fields inside `root`. Returns the function that stops it. */
export function watchEdits(root: ParentNode, stage: Stage, keepsTyping: () => boolean): () => void {
  const { typing } = stage
  /** The number of renders at the `input` event of an edit that ends with `change`. */
  let rendersAtInput: number | undefined
  /** The text that handlers last saw while a word was being composed. */
  let composed = ''

  /** Waits for the event's last listener, so that every handler reads what the user really typed. */
  function afterHandlers(
    event: Event,
    field: Control,
    finish: (wasAnswered: boolean) => void,
  ): void {
    const renders = (event.type === 'change' ? rendersAtInput : undefined) ?? stage.draws
    rendersAtInput = undefined
    typing.event = event
    typing.field = field
    const isSettled = (): boolean => field !== typing.owed && agrees(field)
    afterListeners(event, field, isSettled, () => finish(stage.draws !== renders && !keepsTyping()))
  }

  function onEdit(event: Event, field: Control): void {
    afterHandlers(event, field, wasAnswered => {
      const isOwed = field === typing.owed
      const isSavedLater =
        event.type !== 'change' && hasHandler(field, 'change') && !hasHandler(field, 'input')
      typing.owed = undefined
      if (isOwed || (wasAnswered && !isSavedLater)) restore(partsOf(field))
    })
  }

  function restoreForm(form: Element): void {
    const fields = [...withRealMembers(root).querySelectorAll<Control>(FIELDS)]
    restore(fields.filter(field => field.form === form || withRealMembers(form).contains(field)))
  }

  const listeners: Record<string, (event: Event, target: Control) => void> = {
    input(event, field) {
      if (typing.composingIn) composed = field.value
      // These fire `change` straight after `input`, and both make up one edit.
      if (isTickable(field) || field.localName === 'select') rendersAtInput = stage.draws
      else onEdit(event, field)
    },

    change: onEdit,

    // A lost `compositionend` must not leave the field closed to the state.
    focusout() {
      typing.composingIn = undefined
    },

    compositionstart(_event, field) {
      typing.composingIn = field
      composed = field.value
    },

    compositionend(event, field) {
      typing.composingIn = undefined
      // Firefox's last `input` is still to come, and its handler must read the finished word.
      if (field.value === composed) onEdit(event, field)
    },

    click(event, field) {
      if (!isTickable(field)) return
      // The browser undoes a prevented click only after the last listener.
      setTimeout(() => event.defaultPrevented && restore(groupOf(field)))
    },

    submit(event, form) {
      afterHandlers(event, form, wasAnswered => {
        if (!wasAnswered) return
        if (event.defaultPrevented) restoreForm(form)
        else onceSent(form, () => restoreForm(form))
      })
    },

    reset(event, form) {
      setTimeout(() => event.defaultPrevented || restoreForm(form))
    },
  }

  function onEvent(event: Event): void {
    const target = event.target as Control
    const isInside = target.shadowRoot && !(FIELD in target)
    listeners[event.type]?.(event, isInside ? (event.composedPath()[0] as Control) : target)
  }

  return listen([withRealMembers(root)], Object.keys(listeners), onEvent, true)
}

/** The fields that an edit of this element involves. */
function partsOf(field: Control): Element[] {
  return [...groupOf(field), ...withRealMembers(field).querySelectorAll(FIELDS)]
}

/** Whether a text field shows the state, so that no answer to its edit can call for a restore. */
function agrees(field: Control): boolean {
  const isText = field.localName === 'input' ? !isTickable(field) : field.localName === 'textarea'
  // An empty value may hide a half-typed number.
  return isText && !!field.value && !knownOf(field).fields.some(one => one.differs?.())
}

/** The browser reads a form after `submit`, and a dialog's own `close` handler later still. */
function onceSent(form: Element, callback: () => void): void {
  const dialog = withRealMembers(form).closest('dialog')
  let isClosing = !!dialog?.open
  const stop = listen([dialog], ['close'], () => {
    isClosing = false
    setTimeout(finish)
  })
  function finish(): void {
    stop()
    callback()
  }
  // Whether this comes before or after `close` depends on the browser.
  setTimeout(() => (isClosing && !dialog?.open) || finish())
}
