/**
 * The one listener behind an event hole. A new inline handler on each render only changes a field
 * here, and unlike `element.onclick`, a handler that returns `false` cancels nothing.
 */
export class Listener {
  handler: unknown

  handleEvent(event: Event): void {
    const { handler } = this
    if (typeof handler === 'function') handler.call(event.currentTarget, event)
    else (handler as Partial<EventListenerObject> | undefined)?.handleEvent?.(event)
  }
}

/** `value` is a handler, or µhtml's `[handler, options]`, whose options are read once. */
export function listen(
  element: Element,
  type: string,
  value: unknown,
  listener: Listener | undefined,
): Listener | undefined {
  const hasOptions = Array.isArray(value)
  const handler = hasOptions ? value[0] : value
  if (!listener) {
    if (!handler) return
    if (typeof handler === 'string') console.warn(`on${type} needs a function, not "${handler}".`)
    listener = new Listener()
    element.addEventListener(type, listener, hasOptions ? value[1] : undefined)
  }
  listener.handler = handler
  return listener
}
