// What is known of a form control. It is kept on the element, where the app around this one can
// find it too: that app's form may be the one that is reset.

import { withRealMembers } from '../../dom/forms.js'

export type Control = HTMLInputElement

/** A binding that makes a control show the state. */
export interface BoundField {
  /** Shows the state again, whatever the control holds. */
  show(): void
  /** Whether the control's text is not the state's. */
  differs?(): boolean
  /** Call before a patch that may change a select's options. */
  keepChoice?(): void
}

interface Known {
  fields: BoundField[]
  /** The listeners that tell how it is saved. */
  listeners: Set<{ type: string; handler: unknown }>
}

const KNOWN = Symbol()

export function knownOf(element: Element & { [KNOWN]?: Known }): Known {
  element[KNOWN] ??= { fields: [], listeners: new Set() }
  return element[KNOWN]
}

export function restore(controls: Element[]): void {
  for (const control of controls) for (const field of knownOf(control).fields) field.show()
}

export function hasHandler(element: Element, type: 'input' | 'change'): boolean {
  return [...knownOf(element).listeners].some(
    listener => listener.type === type && listener.handler,
  )
}

export const isTickable = ({ type }: Control): boolean => type === 'checkbox' || type === 'radio'

export const isSelect = (control: Element): control is HTMLSelectElement =>
  control.localName === 'select'

/** The radio buttons that share this one's name. Any other control is alone. */
export function groupOf(control: Control): Control[] {
  if (control.type !== 'radio' || !control.name) return [control]
  const radios = (control.getRootNode() as Document).querySelectorAll<Control>('[type=radio]')
  return [...radios].filter(radio => radio.name === control.name && radio.form === control.form)
}

/** Call before a patch of a select's options that its own template has no part in. */
export function keepChoiceAround(node: Node): void {
  const parent = node.parentElement
  const select = parent && withRealMembers(parent).closest('select')
  for (const field of select ? knownOf(select).fields : []) field.keepChoice?.()
}
