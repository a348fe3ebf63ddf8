// What shows only in the running page: hidden members of forms, sliders' limits, and stopped events.

import { listen } from '../../core/listen.js'
import { withRealMembers } from '../../dom/forms.js'
import { type Control, isTickable } from '../../view/forms/controls.js'
import { leftOut } from './left-out.js'

/** The members of an element that mini uses, and that a form's controls can hide. */
const USED_MEMBERS = new Set(
  `addEventListener after childNodes children contains getAttribute getAttributeNames getRootNode
  localName nextSibling
  remove removeAttribute replaceChildren setAttribute style`.split(/\s+/),
)

/** Returns the function that checks the page after a draw. */
export function watchPage(element: unknown = document.body): () => void {
  const found = typeof element === 'string' ? document.querySelector(element) : element
  if (!found) return () => {}
  const root = withRealMembers(found as Element)
  listen([root], ['input', 'change', 'submit', 'reset', 'click'], watchEvent, true)
  new MutationObserver(checkLimits).observe(found as Element, {
    subtree: true,
    attributeFilter: ['min', 'max', 'step'],
  })
  return () => checkNames(root)
}

function checkLimits(records: MutationRecord[]): void {
  const isSlider = ({ target }: MutationRecord): boolean => (target as Control).type === 'range'
  if (records.some(isSlider)) leftOut("a slider's changing limits")
}

function checkNames(root: Element): void {
  for (const control of root.querySelectorAll<Control>('[name],[id]')) {
    for (const name of control.form ? [control.name, control.id] : []) {
      if (USED_MEMBERS.has(name)) leftOut(`a control whose name hides its form's ${name}`)
    }
  }
}

function watchEvent(event: Event): void {
  function warnOf(
    method: 'preventDefault' | `stop${'' | 'Immediate'}Propagation`,
    feature: string,
  ): void {
    event[method] = () => {
      leftOut(feature)
      Event.prototype[method].call(event)
    }
  }
  if (event.type !== 'click') {
    const feature = `a field's event that is stopped (${event.type})`
    warnOf('stopPropagation', feature)
    warnOf('stopImmediatePropagation', feature)
  } else if (isTickable(event.target as Control)) {
    warnOf('preventDefault', 'a prevented click on a checkbox or a radio button')
  }
}
