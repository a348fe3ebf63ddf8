// Attributes that make the browser change what a control holds. What it changes is put right.

import { type Control, isSelect, restore } from '../forms/controls.js'
import type { Stage } from '../stage.js'
import { Attribute, type AttributeRule, writeAttribute } from './attributes.js'

export class Constraint extends Attribute {
  declare element: Control
  readonly stage: Stage
  #isNew = true

  constructor(control: Control, rule: AttributeRule, stage: Stage) {
    super(control, rule)
    this.stage = stage
  }

  override set(value: unknown): void {
    super.set(value)
    this.#isNew = false
  }

  protected override write(text: string | null): void {
    if (this.rule.name !== 'name') this.#constrain(text)
    else if (this.element.type === 'radio') this.#regroup(text)
    else super.write(text)
  }

  #constrain(text: string | null): void {
    const control = this.element
    const before = control.value
    super.write(text)
    // The browser fitted a fixed value or selection to the control before it had this attribute.
    if (!isSelect(control)) this.#refit(control.getAttribute('value'))
    else if (this.#isNew) for (const one of control.options) one.selected = one.defaultSelected
    this.stage.later('field', () => {
      // The old type may have refused the state's value altogether.
      const wasRefused = !before && this.rule.name === 'type'
      if (wasRefused || control.type === 'range' || control.value !== before) restore([control])
    })
  }

  #refit(fixed: string | null): void {
    const control = this.element
    writeAttribute(control, 'value', fixed)
    // Firefox does not read the attribute again once a slider's limit has changed.
    const isStale = this.#isNew && control.type === 'range' && control.value !== fixed
    if (fixed && isStale) control.value = fixed
  }

  /** While rows swap names, two groups would be one for a moment, and one would lose its tick. */
  #regroup(text: string | null): void {
    super.write(null)
    this.stage.later('group', () => super.write(text))
  }
}
