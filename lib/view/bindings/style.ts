// `class` and `style`, which take lists and objects as well as text.

import { isPlainObject, isSameList } from '../../core/objects.js'
import { withRealMembers } from '../../dom/forms.js'
import { declarationsOf } from '../rules.js'
import { toText } from '../values.js'
import { Attribute } from './attributes.js'
import { ElementBinding } from './binding.js'

const namesIn = (text: string | null): string[] => text?.match(/[^\t-\r ]+/g) ?? []

/** It changes only the names that it wrote, since other scripts add names of their own. */
export class ClassNames extends Attribute {
  protected override write(text: string | null): void {
    const element = withRealMembers(this.element)
    if (element.getAttribute('class') === this.text) {
      super.write(text)
      return
    }
    const [before, now] = [namesIn(this.text), namesIn(text)]
    element.classList.remove(...before.filter(name => !now.includes(name)))
    element.classList.add(...now.filter(name => !before.includes(name)))
    this.text = text
  }
}

/** It writes through `element.style`, since a content security policy may refuse the attribute. */
export class Style extends ElementBinding<HTMLElement> {
  /** The whole text, or each property's name and value in turn. */
  #written: string | string[] = ''

  set(value: unknown): void {
    if (isPlainObject(value)) this.#setProperties(declarationsOf(value))
    else this.#setText(toText(value))
  }

  #setText(text: string): void {
    if (text === this.#written) return
    const element = withRealMembers(this.element)
    element.style.cssText = this.#written = text
    // Chromium writes the attribute lazily, and would bring it back if it had not been read.
    if (!text && element.hasAttribute('style')) element.removeAttribute('style')
  }

  #setProperties(pairs: [string, string][]): void {
    const flat = pairs.flat()
    if (typeof this.#written === 'string') this.#setText('')
    else if (isSameList(this.#written, flat)) return
    // All are written again, since `margin` and `marginTop` undo each other.
    const { style } = withRealMembers(this.element)
    for (let index = 0; index < this.#written.length; index += 2) {
      style.removeProperty(this.#written[index] as string)
    }
    for (const [name, text] of pairs) {
      const value = text.replace(/\s*!important$/, '')
      style.setProperty(name, value, value === text ? '' : 'important')
    }
    this.#written = flat
  }
}
