import { FIELD } from '../core/markers.js'
import { isPlainObject, type PlainObject } from '../core/objects.js'
import type { Data, FirstState } from '../core/types.js'
import { ElementApp, type Options } from './app.js'
import { addFieldMembers, type Field, restoredValue } from './field.js'
import { attributesFor } from './props.js'
import type { ElementClass, ElementOptions, ElementSettings } from './types.js'

export type { ElementUpdate } from './types.js'

/** Defines a custom element whose first state is made for each element. */
export function define<S extends object, const Prop extends keyof Data<S> = never>(
  name: string,
  State: (props: Record<string, unknown>) => S,
  options?: ElementOptions<NoInfer<Data<S>>, Prop>,
): ElementClass<Data<S>, Prop>
/**
 * Defines a custom element. Each one is an app of its own.
 *
 * @example
 * const View = state => html`<p>Hello ${state.name}</p>`
 * define('hello-there', { name: 'World', View }, { props: ['name'] })
 */
export function define<S extends object, const Prop extends keyof Data<S> = never>(
  name: string,
  State: FirstState<S> & NoInfer<ElementSettings<Data<S>>>,
  options?: ElementOptions<NoInfer<Data<S>>, Prop>,
): ElementClass<Data<S>, Prop>
export function define(name: string, State: unknown, given: object = {}): unknown {
  if (!globalThis.customElements) return
  const options = given as Options
  const { formValue, shadow } = options
  const props = [...new Set([...(options.props ?? []), ...(formValue ? [formValue] : [])])]
  const propsByAttribute = new Map(
    props.flatMap(prop => attributesFor(prop).map(attribute => [attribute, prop] as const)),
  )
  const apps = new WeakMap<object, ElementApp>()
  const appOf = (element: object): ElementApp => apps.get(element) as ElementApp

  function makeFirst(firstProps: PlainObject): PlainObject {
    const first = typeof State === 'function' ? State(firstProps) : State
    if (isPlainObject(first)) return first
    throw new TypeError(
      `The state of <${name}> must be a plain object, such as { count: 0, View }.`,
    )
  }
  if (typeof State !== 'function') makeFirst({})

  class NannyElement extends HTMLElement {
    /** The attributes that an earlier property beats. Each is reported once as the element upgrades. */
    readonly #beaten = new Set<string>()

    constructor() {
      super()
      apps.set(this, new ElementApp(this, makeFirst, options))
      for (const prop of props.filter(one => Object.hasOwn(this, one))) {
        appOf(this).set(prop, Reflect.get(this, prop))
        Reflect.deleteProperty(this, prop)
        for (const name of attributesFor(prop)) if (this.hasAttribute(name)) this.#beaten.add(name)
      }
    }

    get [FIELD](): string {
      return formValue ?? 'value'
    }

    connectedCallback(): void {
      // One of a field's members that was set before the definition would hide the real one.
      for (const name of formValue ? ['name', 'disabled', 'required'] : []) {
        const early = Object.getOwnPropertyDescriptor(this, name)
        if (early && Reflect.deleteProperty(this, name)) Reflect.set(this, name, early.value)
      }
      const start = (): void => appOf(this).start()
      // The parser has yet to add the children, which the app is to replace.
      if (shadow === false && document.readyState === 'loading') {
        document.addEventListener('readystatechange', start, { once: true })
      } else start()
    }

    disconnectedCallback(): void {
      // A move takes the element out for a moment.
      queueMicrotask(() => appOf(this).stop())
    }

    /** With this, `moveBefore` keeps the focus, and calls neither of the two above. */
    connectedMoveCallback(): void {}

    attributeChangedCallback(attribute: string, _old: unknown, text: string | null): void {
      const prop = propsByAttribute.get(attribute)
      if (!prop) appOf(this).refreshField()
      else if (!this.#beaten.delete(attribute)) appOf(this).set(prop, text ?? undefined)
    }

    formDisabledCallback(): void {
      appOf(this).refreshField()
    }

    formStateRestoreCallback(state: string | File | FormData | null, reason: string): void {
      appOf(this).show(formValue as string, restoredValue(state, reason))
    }

    formResetCallback(): void {
      appOf(this).reset(formValue as string)
    }
  }

  for (const prop of props) {
    Object.defineProperty(NannyElement.prototype, prop, {
      get(this: HTMLElement) {
        return apps.get(this)?.get(prop)
      },
      set(this: HTMLElement, value: unknown) {
        appOf(this).set(prop, value)
      },
    })
  }
  if (formValue) addFieldMembers(NannyElement.prototype, element => appOf(element).field as Field)
  const observedAttributes = [...propsByAttribute.keys(), ...(formValue ? ['required'] : [])]
  const statics = { observedAttributes, formAssociated: !!formValue }
  customElements.define(name, Object.assign(NannyElement, statics))
  return NannyElement
}
