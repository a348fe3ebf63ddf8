// Gives a served element the attributes of its drawn twin.

import { withRealMembers } from '../dom/forms.js'

interface Keeping {
  /** Whether its `open` is the user's doing. */
  isToggled: boolean
  /** Whether another script may have given it attributes. */
  keepsOwn: boolean
}

export function copyAttributes(from: Element, to: Element, { isToggled, keepsOwn }: Keeping): void {
  const [drawn, served] = [withRealMembers(from as HTMLElement), withRealMembers(to as HTMLElement)]
  const isOurs = (name: string): boolean => !(isToggled && name === 'open')
  for (const name of keepsOwn ? [] : served.getAttributeNames().filter(isOurs)) {
    if (!drawn.hasAttribute(name)) served.removeAttribute(name)
  }
  for (const attribute of [...drawn.attributes].filter(({ name }) => isOurs(name))) {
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
