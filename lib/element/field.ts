// What makes an element with `formValue` behave as a built-in field does.

import { isCollection } from '../core/containers.js'
import { toParameter } from '../core/text-values.js'
import { decode, encode } from '../storage/json.js'

const CONTROLS = 'button,input,select,textarea,fieldset'
const FOCUSABLE = `:is(${CONTROLS},a[href],[contenteditable],[tabindex]):not(:disabled,fieldset,[type=hidden],[tabindex="-1"])`
const INPUTS = ['click', 'pointerdown', 'keydown', 'beforeinput']

type FormValue = string | File | FormData | null

export interface FieldState {
  value: unknown
  isDisabled: boolean
  isRequired: boolean
}

export class Field {
  /** Old browsers have none, and jsdom's has few members. */
  readonly internals: Partial<ElementInternals> | undefined
  readonly #element: HTMLElement
  readonly #read: () => FieldState
  #message = ''
  /** The controls that are disabled only because the element is. */
  #locked: HTMLInputElement[] = []

  constructor(element: HTMLElement, read: () => FieldState) {
    this.internals = element.attachInternals?.()
    this.#element = element
    this.#read = read
    for (const type of INPUTS) element.addEventListener(type, this.#onInput, true)
  }

  get #root(): ParentNode {
    return this.#element.shadowRoot ?? this.#element
  }

  get firstControl(): HTMLElement | undefined {
    return this.#root.querySelector<HTMLElement>(FOCUSABLE) ?? undefined
  }

  readonly #onInput = (event: Event): void => {
    const isTab = (event as KeyboardEvent).key === 'Tab'
    if (this.#read().isDisabled && !isTab) {
      event.preventDefault()
      event.stopImmediatePropagation()
    } else if (event.type === 'click' && event.composedPath()[0] === this.#element) {
      // This is how a click on its label arrives.
      this.firstControl?.focus()
    }
  }

  setCustomValidity(message: string): void {
    this.#message = String(message)
    this.tellForm()
  }

  /** Call before a render, so that the View finds its controls as it left them. */
  unlock(): void {
    for (const control of this.#locked.splice(0)) control.disabled = false
  }

  /** Call whenever its value, its content or its attributes may have changed. */
  refresh(): void {
    this.unlock()
    const controls = this.#read().isDisabled
      ? this.#root.querySelectorAll<HTMLInputElement>(CONTROLS)
      : []
    this.#locked = [...controls].filter(control => !control.disabled)
    for (const control of this.#locked) control.disabled = true
    this.tellForm()
  }

  tellForm(): void {
    const { value, isDisabled, isRequired } = this.#read()
    const sent = toFormValue(value)
    // The second value is what Back gives to `restoredValue`.
    this.internals?.setFormValue?.(isDisabled ? null : sent, toRestorable(value, sent))
    const valueMissing = !isDisabled && isRequired && isEmpty(value)
    const customError = !isDisabled && !!this.#message
    const message = this.#message || (valueMissing ? missingMessage() : '')
    this.internals?.setValidity?.({ valueMissing, customError }, message, this.firstControl)
  }
}

/** What a form sends for a value. As with a checkbox, `false` sends nothing. */
function toFormValue(value: unknown): FormValue {
  if (value == null || value === false) return null
  if (value instanceof File || value instanceof FormData) return value
  return value instanceof Blob
    ? new File([value], 'blob', { type: value.type })
    : toParameter(value)
}

function toRestorable(value: unknown, sent: FormValue): FormValue {
  try {
    return sent && typeof sent === 'object' ? sent : (encode(value) ?? null)
  } catch {
    // Data that JSON cannot hold starts from its default again.
    return null
  }
}

/** A browser's autofill gives plain text. */
export const restoredValue = (state: FormValue, reason: string): unknown =>
  typeof state === 'string' && reason === 'restore' ? decode(state) : state

function isEmpty(value: unknown): boolean {
  if (isCollection(value)) return !value.size
  return value == null || value === false || (value as { length?: number }).length === 0
}

/** The browser's own words, in the user's language. */
const missingMessage = (): string =>
  Object.assign(document.createElement('input'), { required: true }).validationMessage

/** Gives a class the members that built-in fields have. Those that it has as props stay as they are. */
export function addFieldMembers(prototype: HTMLElement, fieldOf: (element: object) => Field): void {
  const members: PropertyDescriptorMap & ThisType<HTMLElement> = {
    focus: {
      value(options?: FocusOptions) {
        HTMLElement.prototype.focus.call(fieldOf(this).firstControl ?? this, options)
      },
    },
    setCustomValidity: {
      value(message: string) {
        fieldOf(this).setCustomValidity(message)
      },
    },
  }
  const fromInternals = ['form', 'labels', 'validity', 'validationMessage', 'willValidate']
  for (const name of [...fromInternals, 'checkValidity', 'reportValidity']) {
    members[name] = {
      get(this: HTMLElement) {
        const { internals } = fieldOf(this)
        const member = internals?.[name as 'checkValidity']
        return typeof member === 'function' ? member.bind(internals) : member
      },
    }
  }
  for (const name of ['name', 'disabled', 'required']) {
    members[name] = {
      get(this: HTMLElement) {
        return name === 'name' ? (this.getAttribute(name) ?? '') : this.hasAttribute(name)
      },
      set(this: HTMLElement, value: string) {
        if (name === 'name') this.setAttribute(name, value)
        else this.toggleAttribute(name, !!value)
      },
    }
  }
  for (const [name, member] of Object.entries(members)) {
    if (!Object.hasOwn(prototype, name))
      Object.defineProperty(prototype, name, { ...member, configurable: true })
  }
}
