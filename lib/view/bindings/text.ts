import { toChildText } from '../values.js'
import { type Bind, ElementBinding } from './binding.js'

/** The whole content of an element that holds no markup, such as `<style>` or `<textarea>`. */
class TextContent extends ElementBinding {
  #shown = ''

  set(value: unknown): void {
    const text = toChildText(value)
    if (text !== this.#shown) this.element.textContent = this.#shown = text
  }
}

export const bindText: Bind = (element: Element) => new TextContent(element)
