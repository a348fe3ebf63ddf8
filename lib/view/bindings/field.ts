// Form fields have two writers: the state and the user. The state wins when it changes, and when an
// update answers the user's own edit, which `edits.ts` decides. At any other time, typed text stays.

import { isSameList } from '../../core/objects.js'
import {
  type BoundField,
  type Control,
  groupOf,
  isSelect,
  isTickable,
  knownOf,
} from '../forms/controls.js'
import { showText } from '../forms/typing.js'
import type { Stage } from '../stage.js'
import { isList, toChildText, toText } from '../values.js'
import { type Bind, ElementBinding } from './binding.js'

const NOTHING_YET = Symbol()

/** `value=`, `checked=` and the like: a property that shows the state. */
export class Field extends ElementBinding<Control> implements BoundField {
  readonly stage: Stage
  readonly property: string
  /** What the state last asked for. */
  wanted: unknown = NOTHING_YET
  /** The last draw that asked for something new. A component may be patched twice in one. */
  askedIn = 0

  constructor(control: Control, stage: Stage, property: string) {
    super(control)
    this.stage = stage
    this.property = property
    knownOf(control).fields.push(this)
  }

  set(value: unknown): void {
    if (!Object.is(value, this.wanted) || this.askedIn === this.stage.draws) this.showLater(value)
  }

  /** A select needs its options first, and a slider its limits. */
  protected showLater(value: unknown): void {
    this.askedIn = this.stage.draws
    this.stage.later('field', () => {
      this.wanted = value
      this.show()
    })
  }

  show(): void {
    const { element: control, property, wanted } = this
    if (wanted === NOTHING_YET) return
    if (property !== 'value') control[property as 'checked'] = !!wanted
    else if (isSelect(control)) choose(control, wanted)
    else if (!isTickable(control)) showText(control, wanted, this.stage.typing)
    else control.value = String(wanted ?? '')
  }

  differs(): boolean {
    return this.property !== 'value' || this.element.value !== this.wanted
  }

  override switchElement(element: Element): void {
    super.switchElement(element)
    knownOf(element).fields.push(this)
  }
}

/** A select's `value` or an option's `selected`. The browser changes these when options change. */
export class Choice extends Field {
  override set(given: unknown): void {
    // A list is copied, since it may be mutated and passed back.
    const value = this.property === 'value' && isList(given) ? [...given] : given
    const isSame = isSameList([value].flat(), [this.wanted].flat())
    if (isSame && this.askedIn !== this.stage.draws) this.keepChoice()
    else this.showLater(value)
  }

  keepChoice(): void {
    const before = this.#look()
    this.stage.later('field', () => {
      // New options may also bring the one that was missing.
      if (before[0] === '' || !isSameList(this.#look(), before)) this.show()
    })
  }

  #look(): unknown[] {
    const control = this.element as Element as HTMLSelectElement | HTMLOptionElement
    if (!isSelect(control)) return [control.selected]
    if (!control.multiple) return [control.value]
    return [...control.options].flatMap(option => [option, option.value])
  }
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

/** Once it has been typed in, a textarea no longer shows its content. */
class TextArea extends Field {
  override set(value: unknown): void {
    super.set(toChildText(value))
  }
}

export const bindTextArea: Bind = (control: Control, { stage }) =>
  new TextArea(control, stage, 'value')

/** `defaultValue=` and `defaultChecked=`. The browser applies these only to an untouched control. */
export class Default extends ElementBinding<Control> {
  readonly stage: Stage
  readonly #isChecked: boolean
  #written: unknown

  constructor(control: Control, stage: Stage, isChecked: boolean) {
    super(control)
    this.stage = stage
    this.#isChecked = isChecked
  }

  set(given: unknown): void {
    const value = this.#isChecked ? !!given : toText(given)
    // A slider needs its limits first.
    if (value !== this.#written) this.stage.later('field', () => this.#write(value))
  }

  #write(value: string | boolean): void {
    const control = this.element
    this.#written = value
    if (typeof value === 'string') {
      control.defaultValue = value
      return
    }
    // An untouched radio button would take the tick from the one that the user chose.
    const chosen = groupOf(control).find(other => other.checked && !other.defaultChecked)
    control.defaultChecked = value
    if (chosen) chosen.checked = true
  }
}

/** `<select defaultValue=…>`. Its options may change on any render, so they are looked at on each. */
export const bindDefaultChoice: Bind = (element: HTMLSelectElement, { stage }) => {
  /** The option that it showed before anyone chose. */
  let untouched: HTMLOptionElement | undefined
  const binding = {
    element,
    switchElement: (other: Element) => (binding.element = other as HTMLSelectElement),
    set: (given: unknown) =>
      stage.later('field', () => {
        const options = [...binding.element.options]
        const values = [given ?? []].flat().map(String)
        const chosen = options.filter(option => option.selected)
        const isTouched = untouched && chosen.some(one => !one.defaultSelected && one !== untouched)
        for (const option of options) {
          if (option.defaultSelected !== values.includes(option.value))
            option.toggleAttribute('selected')
        }
        if (isTouched) for (const option of options) option.selected = chosen.includes(option)
        else untouched = options.find(option => option.selected)
      }),
  }
  return binding
}
