// Dragging, by mouse or by touch, and keeping the focus on a card that changes its column.

/** Call on `pointerdown`. `onDrop` is given the element under the pointer, unless the drag is cancelled. */
export function drag(event, onDrop) {
  const card = event.target.closest('.card')
  const ending = new AbortController()
  const on = (type, listener) => addEventListener(type, listener, { signal: ending.signal })
  function end() {
    ending.abort()
    card.removeAttribute('style')
  }

  event.preventDefault()
  on('pointermove', ({ pageX, pageY }) => {
    card.style = `translate: ${pageX - event.pageX}px ${pageY - event.pageY}px; pointer-events: none; opacity: 0.8`
  })
  on('pointerup', ({ clientX, clientY }) => {
    const target = document.elementFromPoint(clientX, clientY)
    end()
    if (target) onDrop(target)
  })
  on('pointercancel', end)
  on('keydown', ({ key }) => key === 'Escape' && end())
}

/** A plugin. An element that moves to another list is drawn anew, so its twin with that id takes the focus. */
export function keepFocus(Update) {
  let focused
  Update.Hook({
    prepared() {
      const { id, selectionStart, selectionEnd } = document.activeElement ?? {}
      focused = { id, selection: [selectionStart, selectionEnd] }
    },
    rendered() {
      const twin = document.activeElement === document.body && document.getElementById(focused.id)
      if (!twin) return
      twin.focus()
      twin.setSelectionRange?.(...focused.selection)
    },
  })
}
