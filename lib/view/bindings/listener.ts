import { withRealMembers } from '../../dom/forms.js'
import { knownOf } from '../forms/controls.js'
import { ElementBinding } from './binding.js'

/**
 * The one listener behind an event hole. A new inline handler on each render only changes a field
 * here, and unlike `element.onclick`, a handler that returns `false` cancels nothing.
 */
export class Listener extends ElementBinding {
  readonly type: string
  /** The listener is added only once there is one. */
  handler: unknown = undefined
  /** Seldom there, so it takes no room in most listeners. */
  declare options?: AddEventListenerOptions

  constructor(element: Element, type: string) {
    super(element)
    this.type = type
  }

  /** `value` is a handler, or µhtml's `[handler, options]`, whose options are read once. */
  set(value: unknown): void {
    const hasOptions = Array.isArray(value)
    const handler = hasOptions ? value[0] : value
    // After a time with no handler it is added again, since `once` may have removed it.
    if (handler && !this.handler) {
      if (typeof handler === 'string') {
        console.warn(
          `<${this.element.localName} on${this.type}> needs a function, not "${handler}".`,
        )
      }
      if (hasOptions) this.options ??= value[1]
      this.listen()
    }
    this.handler = handler
  }

  private listen(): void {
    const { element, type } = this
    withRealMembers(element).addEventListener(type, this, this.options)
    if (type === 'input' || type === 'change') knownOf(element).listeners.add(this)
  }

  override switchElement(element: Element): void {
    withRealMembers(this.element).removeEventListener(this.type, this, this.options)
    super.switchElement(element)
    if (this.handler) this.listen()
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
