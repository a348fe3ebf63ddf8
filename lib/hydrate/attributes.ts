// Gives a served element the attributes of its drawn twin.

import { withRealMembers } from '../dom/forms.js'

/** A custom element that has started may have given itself attributes and children. */
export const isRunning = ({ localName }: Element): boolean =>
  localName.includes('-') && !!customElements.get(localName)

export const wasOpened = (drawn: Element, served: Element): boolean =>
  served.localName === 'details' && served.hasAttribute('open') && !drawn.hasAttribute('open')

export function copyAttributes(from: Element, to: Element): void {
  const [drawn, served] = [withRealMembers(from as HTMLElement), withRealMembers(to as HTMLElement)]
  const keepsOwn = isRunning(served)
  for (const name of keepsOwn ? [] : served.getAttributeNames()) {
    if (!drawn.hasAttribute(name) && !(name === 'open' && wasOpened(from, to)))
      served.removeAttribute(name)
  }
  for (const attribute of [...drawn.attributes]) {
    const { name, value } = attribute
    // Setting a frame's `src` again would reload it.
    if (served.getAttribute(name) === value) continue
    if (name === 'class' && keepsOwn) served.classList.add(...drawn.classList)
    // A content security policy may refuse this attribute.
    else if (name === 'style' && drawn.style?.cssText) served.style.cssText = drawn.style.cssText
    else served.setAttributeNodeNS(attribute.cloneNode() as Attr)
  }
  // A draw shows these as properties alone.
  for (const name of ['indeterminate', 'muted']) {
    if (Reflect.get(from, name) === true) Reflect.set(to, name, true)
  }
}
