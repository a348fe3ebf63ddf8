import type { Binding } from './binding.js'

/** The listeners that tell how a field is saved. No others are kept, so rows pay nothing. */
const editListeners = new WeakMap<Element, Listener[]>()

export function hasHandler(element: Element, type: 'input' | 'change'): boolean {
  return !!editListeners.get(element)?.some(listener => listener.type === type && listener.handler)
}

/**
 * The one listener behind an event hole. A new inline handler on each render only changes a field
 * here, and unlike `element.onclick`, a handler that returns `false` cancels nothing.
 */
export class Listener implements Binding {
  readonly element: Element
  readonly type: string
  /** `undefined` until there has been a handler, which is when the listener is added. */
  handler: unknown = undefined

  constructor(element: Element, type: string) {
    this.element = element
    this.type = type
    if (type === 'input' || type === 'change') {
      editListeners.set(element, [...(editListeners.get(element) ?? []), this])
    }
  }

  /** `value` is a handler, or µhtml's `[handler, options]`, whose options are read once. */
  set(value: unknown): void {
    const hasOptions = Array.isArray(value)
    const handler = hasOptions ? value[0] : value
    if (this.handler === undefined) {
      if (!handler) return
      if (typeof handler === 'string') {
        console.warn(
          `<${this.element.localName} on${this.type}> needs a function, not "${handler}".`,
        )
      }
      this.element.addEventListener(this.type, this, hasOptions ? value[1] : undefined)
    }
    this.handler = handler ?? null
  }

  silence(): void {
    this.handler = null
  }

  handleEvent(event: Event): void {
    const { handler } = this
    if (typeof handler === 'function') handler.call(event.currentTarget, event)
    else (handler as Partial<EventListenerObject> | null)?.handleEvent?.(event)
  }
}
