import { listen } from '../core/listen.js'
import { withRealMembers } from './forms.js'

/**
 * Call this while an event is on its way down to `target`. `callback` then runs after the event's last
 * listener, wherever it is stopped, and before the browser's own action. Following an event is slow,
 * so `isNeedless` is asked once the target's own listeners have run.
 */
export function afterListeners(
  event: Event,
  target: Element,
  isNeedless: () => boolean,
  callback: () => void,
): void {
  let path: EventTarget[] | undefined
  let stop = listen([withRealMembers(target)], [event.type], check)

  function check(current: Event): void {
    // `stopImmediatePropagation` skips this listener too, and leaves it for the next event to remove.
    const isOver = !event.eventPhase
    if (!isOver && current !== event) return
    if (isOver || !path) stop()
    if (isOver || (!path && isNeedless())) return
    if (!path) {
      path = event.composedPath()
      stop = listen(path.slice(1).map(withRealMembers), [event.type], check)
    }
    if (event.cancelBubble || event.currentTarget === path.at(event.bubbles ? -1 : 0)) {
      stop()
      callback()
    }
  }
}
