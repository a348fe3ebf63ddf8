import { listen } from '../core/listen.js'
import { unhidden } from './forms.js'

/**
 * Call this while an event is on its way down. `callback` then runs after the event's last listener,
 * wherever it is stopped, and before the browser's own action.
 */
export function afterListeners(event: Event, callback: () => void): void {
  const path = event.composedPath()
  const stop = listen(path.map(unhidden), [event.type], check)

  function check(current: Event): void {
    const isAtEnd = event.currentTarget === path.at(event.bubbles ? -1 : 0)
    const isOver = !event.eventPhase
    if (!isOver && (current !== event || !(isAtEnd || event.cancelBubble))) return
    stop()
    // `stopImmediatePropagation` skips this listener too, and leaves it for the next event to remove.
    if (!isOver) callback()
  }
}
