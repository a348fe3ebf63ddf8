// Where the user is in a served page: the focus, the caret and the scroll position.

import { withRealMembers } from '../dom/forms.js'

export function focusedIn(root: Node): Element | null {
  return (withRealMembers(root).getRootNode() as Document).activeElement ?? null
}

/** Returns a function that puts the user back there, if anything has moved them. */
export function keepAttention(root: ParentNode): () => void {
  const field = (focusedIn(root) ?? document.activeElement) as HTMLInputElement | null
  const { selectionStart: start, selectionEnd: end, selectionDirection: direction } = field ?? {}
  const [left, top] = [scrollX, scrollY]

  return () => {
    const isStolen = field?.isConnected && field !== document.body && focusedIn(field) !== field
    if (isStolen) field.focus({ preventScroll: true })
    const hasMoved = field?.selectionStart !== start || field?.selectionEnd !== end
    if (hasMoved && typeof start === 'number' && typeof field?.selectionStart === 'number') {
      field.setSelectionRange(start, end ?? start, direction ?? undefined)
    }
    // A ref's `focus()` scrolls too.
    if ((isStolen || left || top) && (scrollX !== left || scrollY !== top)) {
      scrollTo({ left, top, behavior: 'instant' })
    }
  }
}
