// The app inside one custom element: when it starts and stops, and how props reach it.

import { isGetter, merge, type PlainObject, pick } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { Nanny } from '../index.js'
import { Field, type FieldState } from './field.js'
import { attributesFor, fromOutside } from './props.js'
import type { ElementOptions } from './types.js'

export type Options = ElementOptions<PlainObject, string> & { formValue?: string }

export class ElementApp {
  readonly field: Field | undefined
  readonly #element: HTMLElement
  readonly #makeFirst: (props: PlainObject) => PlainObject
  readonly #options: Options
  #first: PlainObject | undefined
  /** Whether its first render failed, and has not been tried on the latest props. */
  #isRetryDue = false
  #hasFailed = false
  #Update: Update<PlainObject> | undefined
  /** The state that it had when it last left the page. */
  #kept: PlainObject | undefined
  /** Props that have been set from outside, and are not in the state yet. */
  #given: PlainObject = {}
  #refused: PlainObject = {}

  constructor(
    element: HTMLElement,
    makeFirst: (props: PlainObject) => PlainObject,
    options: Options,
  ) {
    this.#element = element
    this.#makeFirst = makeFirst
    this.#options = options
    this.field = options.formValue ? new Field(element, () => this.#fieldState()) : undefined
  }

  #fieldState(): FieldState {
    const { formValue, props } = this.#options
    const element = this.#element
    const isOn = (name: string): boolean =>
      props?.includes(name) ? !!this.get(name) : element.hasAttribute(name)
    return {
      value: this.get(formValue as string),
      isDisabled: isOn('disabled') || element.matches(':disabled'),
      isRequired: isOn('required'),
    }
  }

  get(prop: string): unknown {
    const defaults = this.#defaults()
    if (prop in this.#given) return fromOutside(this.#given[prop], defaults[prop])
    return (this.#Update?.State ?? this.#kept ?? defaults)[prop]
  }

  set(prop: string, value: unknown): void {
    this.#given = { ...this.#refused, ...this.#given, [prop]: value }
    this.#refused = {}
    if (!this.#Update) {
      // Its first render may have failed for want of this prop.
      this.#isRetryDue = this.#hasFailed
      queueMicrotask(() => this.#isRetryDue && this.start())
      return
    }
    this.field?.tellForm()
    queueMicrotask(() => this.#showGiven())
  }

  reset(prop: string): void {
    const texts = attributesFor(prop).map(name => this.#element.getAttribute(name))
    this.show(
      prop,
      texts.find(text => text !== null),
    )
  }

  /** As `set`, but at once. */
  show(prop: string, value: unknown): void {
    this.set(prop, value)
    this.#showGiven()
  }

  start(): void {
    const element = this.#element
    if (this.#Update || !element.isConnected) return
    const { props, shadow, formValue, ...settings } = this.#options
    const given = this.#given
    const first = this.#defaults()
    this.#isRetryDue = this.#hasFailed = false
    const shadowOptions = { mode: 'open', delegatesFocus: !!formValue } as const
    const Element =
      shadow === false ? element : (element.shadowRoot ?? element.attachShadow(shadowOptions))
    const Plugins = [this.#plugin, ...((first as Options).Plugins ?? settings.Plugins ?? [])]
    try {
      Nanny<PlainObject>(merge(first, { Element, Plugins }), settings as object)
    } catch (error) {
      this.#Update = undefined
      this.#hasFailed = true
      this.#given = { ...given, ...this.#given }
      const report = (first as Options).OnError ?? settings.OnError ?? console.error
      report(error as Error)
    }
  }

  /** Call when it has been disabled, required or the like. Before it starts, there is nothing to tell. */
  refreshField(): void {
    if (this.#Update) this.field?.refresh()
  }

  stop(): void {
    const Update = this.#Update
    if (!Update || this.#element.isConnected) return
    this.#kept = Update.State
    this.#Update = undefined
    Update.Destroy()
  }

  /** It runs after storage, so a given prop beats saved data. */
  readonly #plugin = (Update: Update<PlainObject>): void => {
    const element = this.#element
    const kept = this.#kept
    const Emit = (type: string, detail?: unknown): boolean =>
      element.dispatchEvent(
        new CustomEvent(type, { detail, bubbles: true, composed: true, cancelable: true }),
      )
    this.#Update = Object.assign(Update, { Element: element, Emit })
    // What storage has restored is at least as new as what was kept.
    const isRestored = (key: PropertyKey): boolean => Update.State[key] !== Update.Defaults[key]
    if (kept)
      Update(pick(kept, key => key !== 'Plugins' && !isGetter(kept, key) && !isRestored(key)))
    Update(this.#takeGiven())
    Update.Hook({ prepared: () => this.field?.unlock(), rendered: () => this.field?.refresh() })
  }

  #defaults(): PlainObject {
    this.#first ??= this.#makeFirst({ ...this.#given })
    return this.#first
  }

  #takeGiven(): PlainObject {
    const state = this.#Update?.State as PlainObject
    const patch = Object.keys(this.#given)
      .map(prop => [prop, this.get(prop)] as const)
      .filter(([prop, value]) => !Object.is(value, state[prop]))
    this.#given = {}
    return Object.fromEntries(patch)
  }

  #showGiven(): void {
    const Update = this.#Update
    if (!Update) return
    const patch = this.#takeGiven()
    if (!Object.keys(patch).length) return
    Update.Guard(() => {
      // If the render throws, these wait for the next prop, which may be the one that they need.
      this.#refused = patch
      Update(patch)
      this.#refused = {}
    })
  }
}
