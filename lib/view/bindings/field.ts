// Form fields have two writers: the state and the user. The state wins when it changes, and when an
// update answers the user's own edit, which `edits.ts` decides. At any other time, typed text stays.

import { isSameList } from '../../core/objects.js'
import { stage } from '../stage.js'
import { isList, toText } from '../values.js'
import type { Binding } from './binding.js'
import { showText } from './typing.js'

export type Control = HTMLInputElement

/** For each control that the state owns, the functions that make it show the state again. */
export const restorersOf = new WeakMap<Element, (() => void)[]>()

/** `value=`, `checked=` and the like: a property that shows the state. */
export function bindField(control: Control, property: string): Binding {
  /** What the state last asked for. A list is a copy. */
  let wanted: unknown
  /** What else decided what the control could show at that time. `undefined` until the first. */
  let limits: unknown[] | undefined

  function show(): void {
    if (property !== 'value') control[property as 'checked'] = !!wanted
    else if (isSelect(control)) choose(control, wanted)
    else if (!isTickable(control)) showText(control, wanted)
    else control.value = String(wanted ?? '')
  }

  function set(given: unknown): void {
    // With no limits or options, only a new value can change what the control shows.
    if (limits?.length === 0 && Object.is(given, wanted)) return
    const value = isSelect(control) && isList(given) ? [...given] : given
    const isNew = !limits || !isSameList([value].flat(), [wanted].flat())
    const choice = control.value

    // A select needs its options first, and a slider its limits.
    stage.fieldTasks.push(() => {
      const before = limits ?? []
      wanted = value
      limits = limitsOf(control)
      // New options can change a select's choice, or bring the one that was missing.
      const isUpset =
        control.type === 'select-one'
          ? !control.value || control.value !== choice
          : !isSameList(limits, before)
      if (isNew || isUpset) show()
    })
  }

  restorersOf.set(control, [...(restorersOf.get(control) ?? []), show])
  return { set }
}

export const isTickable = (control: Control): boolean => /^(checkbox|radio)$/.test(control.type)

const isSelect = (control: Element): control is HTMLSelectElement => control.localName === 'select'

/** Never empty for a select, whose options may change on any render. */
function limitsOf(control: Control | HTMLSelectElement): unknown[] {
  if (!isSelect(control)) {
    return control.type === 'range' ? [control.min, control.max, control.step] : []
  }
  return control.multiple
    ? [control, ...[...control.options].flatMap(option => [option, option.value])]
    : [control]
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
