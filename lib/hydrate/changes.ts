// What a user or another script did to the served page stays, unless the browser's view differs from
// the served one at that place. These tell the two apart, by the server's notes where it leaves any.

import { FIELD } from '../core/markers.js'
import { withRealMembers } from '../dom/forms.js'
import { NOTES, noteOfText } from '../view/served.js'

export function noteOf(element: Element): string | undefined {
  const before = withRealMembers(element).previousSibling
  return before?.nodeName === '#comment' ? (before.nodeValue as string) : undefined
}

/** A custom element that has started may have given itself attributes and children. */
export const isRunning = ({ localName }: Element): boolean =>
  localName.includes?.('-') && !!customElements.get(localName)

export function wasToggled(drawn: Element, served: Element, note: string | undefined): boolean {
  if (served.localName !== 'details' && served.localName !== 'dialog') return false
  const wasOpen = note === NOTES.open
  return drawn.hasAttribute('open') === wasOpen && served.hasAttribute('open') !== wasOpen
}

export const eventOfToggle = (element: Element): string =>
  element.localName === 'dialog' && !element.hasAttribute('open') ? 'close' : 'toggle'

export function isOneText(element: Element): boolean {
  const { childNodes, firstElementChild } = withRealMembers(element)
  return childNodes.length < 2 && !firstElementChild
}

/** As in a field, what was typed stays even if the view has another text by now. */
export function wasTypedIn(
  drawn: Element,
  served: Element,
  note: string | undefined,
  hasHoles: boolean,
): boolean {
  const { isContentEditable, textContent: text } = withRealMembers(served as HTMLElement)
  if (!isContentEditable || text === drawn.textContent) return false
  if (note?.startsWith(NOTES.text)) return note !== noteOfText(text as string)
  return !hasHoles || isOneText(drawn)
}

/** Whether the element's content is another script's. `isBound` says that it has a hole in its tag. */
export function holdsWidget(drawn: Element, served: Element, isBound: boolean): boolean {
  const [ours, theirs] = [withRealMembers(drawn), withRealMembers(served)]
  if (isRunning(served)) return !ours.firstChild || hasReplacedContent(drawn, served)
  if (ours.firstChild || !theirs.firstChild || HOLDS_TEXT.test(ours.localName)) return false
  // A script needs something to find its element by. With another tag or class, it is another view.
  const isAlike = [...ours.attributes].every(({ name, value }) =>
    name === 'class'
      ? [...ours.classList].every(one => theirs.classList.contains(one))
      : name === 'style' || theirs.getAttribute(name) === value,
  )
  return isAlike && (isBound || ours.hasAttributes())
}

const HOLDS_TEXT = /^(output|script|select|style|textarea|title)$/

/** One that draws in itself, and not in a shadow root, takes the place of the children that it had. */
function hasReplacedContent(drawn: Element, served: Element): boolean {
  const isPlaceholderGone = !served.textContent?.includes(drawn.textContent?.trim() ?? '')
  return (
    !served.shadowRoot && (FIELD in served || (isPlaceholderGone && !!served.firstElementChild))
  )
}
