import { toChildText } from '../values.js'
import type { Binding } from './binding.js'

/** The whole content of an element that holds no markup, such as `<style>` or `<textarea>`. */
export function bindText(node: Node): Binding {
  let shown = ''
  return {
    set(value) {
      const text = toChildText(value)
      if (text !== shown) node.textContent = shown = text
    },
  }
}
