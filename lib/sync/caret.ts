// Someone may be typing in a field whose text another person changes.

import { listen } from '../core/listen.js'
import { mapPosition } from './model/text.js'

function focusedField(): HTMLInputElement | undefined {
  let element = globalThis.document?.activeElement
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement
  const field = element as HTMLInputElement | null | undefined
  return typeof field?.selectionStart === 'number' ? field : undefined
}

/** Runs an update, and keeps the caret and the selection by the same text. */
export function keepingCaret(update: () => void): void {
  const field = focusedField()
  const {
    value = '',
    selectionStart,
    selectionEnd,
    selectionDirection,
    scrollTop = 0,
  } = field ?? {}
  update()
  if (!field || field.value === value || field !== focusedField()) return
  const moved = (position?: number | null): number => mapPosition(position ?? 0, value, field.value)
  field.setSelectionRange(
    moved(selectionStart),
    moved(selectionEnd),
    selectionDirection ?? undefined,
  )
  field.scrollTop = scrollTop
}

/** Changing a field's text would cut short a word that an input method is composing. */
export function watchComposition(onEnd: () => void): { isComposing(): boolean; stop(): void } {
  let field: Element | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  function note(event: Event): void {
    clearTimeout(timer)
    if (event.type === 'compositionstart') field = event.composedPath()[0] as Element
    else if (field) {
      // The word's last `input` event may be still to come.
      timer = setTimeout(() => {
        field = undefined
        onEnd()
      })
    }
  }

  return {
    isComposing: () => !!field?.isConnected,
    stop: listen([globalThis], ['compositionstart', 'compositionend', 'focusout'], note, true),
  }
}
