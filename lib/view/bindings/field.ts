// Form fields have two writers: the state and the user. The state wins when it changes, and when an
// update answers the user's own edit, which `edits.ts` decides. At any other time, typed text stays.

import { isSameList } from '../../core/objects.js'
import { stage } from '../stage.js'
import { isList, toText } from '../values.js'
import type { Binding } from './binding.js'
import { showText } from './typing.js'

export type Control = HTMLInputElement

/** The bindings of each control that the state owns. */
export const fieldsOf = new WeakMap<Element, Field[]>()

/** `value=`, `checked=` and the like: a property that shows the state. */
export class Field implements Binding {
  readonly control: Control
  readonly property: string
  /** What the state last asked for. A list is a copy. */
  wanted: unknown
  /** What else decided what the control could show at that time. `undefined` until the first. */
  limits: unknown[] | undefined
  /** Whether a new limit or option can change what the control shows. */
  hasLimits = false

  constructor(control: Control, property: string) {
    this.control = control
    this.property = property
    fieldsOf.set(control, [...(fieldsOf.get(control) ?? []), this])
  }

  set(given: unknown): void {
    if (this.limits && !this.hasLimits && Object.is(given, this.wanted)) return
    const { control } = this
    const value = isSelect(control) && isList(given) ? [...given] : given
    const isNew = !this.limits || !isSameList([value].flat(), [this.wanted].flat())
    const choice = control.value

    // A select needs its options first, and a slider its limits.
    stage.fieldTasks.push(() => {
      const limits = limitsOf(control)
      // New options can change a select's choice, or bring the one that was missing.
      const isUpset =
        control.type === 'select-one'
          ? !control.value || control.value !== choice
          : !isSameList(limits, this.limits ?? [])
      this.wanted = value
      this.limits = limits
      this.hasLimits = isSelect(control) || limits.length > 0
      if (isNew || isUpset) this.show()
    })
  }

  show(): void {
    const { control, property, wanted } = this
    if (property !== 'value') control[property as 'checked'] = !!wanted
    else if (isSelect(control)) choose(control, wanted)
    else if (!isTickable(control)) showText(control, wanted)
    else control.value = String(wanted ?? '')
  }
}

export const isTickable = (control: Control): boolean => /^(checkbox|radio)$/.test(control.type)

const isSelect = (control: Element): control is HTMLSelectElement => control.localName === 'select'

function limitsOf(control: Control | HTMLSelectElement): unknown[] {
  if (!isSelect(control))
    return control.type === 'range' ? [control.min, control.max, control.step] : []
  return control.multiple ? [...control.options].flatMap(option => [option, option.value]) : []
}

function choose(select: HTMLSelectElement, wanted: unknown): void {
  const options = [...select.options]
  if (select.multiple) {
    const values = new Set([wanted ?? []].flat().map(String))
    for (const option of options) option.selected = values.has(option.value)
    return
  }
  // `false` stands for "nothing", unless it is one of the choices.
  const isOffered = wanted === false && options.some(option => option.value === 'false')
  const text = isOffered ? 'false' : toText(wanted)
  // An empty select may still need its empty option chosen.
  if (!text || select.value !== text) select.value = text
}

/** `defaultValue=` and `defaultChecked=`. The browser applies these only to an untouched control. */
export function bindDefault(control: Control, isChecked: boolean): Binding {
  let written: unknown

  function write(value: string | boolean): void {
    written = value
    if (typeof value === 'string') {
      control.defaultValue = value
      return
    }
    // An untouched radio button would take the tick from the one that the user chose.
    const chosen = groupOf(control).find(other => other.checked && !other.defaultChecked)
    control.defaultChecked = value
    if (chosen) chosen.checked = true
  }

  return {
    set(given) {
      const value = isChecked ? !!given : toText(given)
      // A slider needs its limits first.
      if (value !== written) stage.fieldTasks.push(() => write(value))
    },
  }
}

/** The radio buttons that share this one's name. Any other control is alone. */
export function groupOf(control: Control): Control[] {
  if (control.type !== 'radio' || !control.name) return [control]
  const radios = (control.getRootNode() as Document).querySelectorAll<Control>('[type=radio]')
  return [...radios].filter(radio => radio.name === control.name && radio.form === control.form)
}
