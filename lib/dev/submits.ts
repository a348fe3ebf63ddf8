// A submit that puts the state back over what was typed.

import { listen } from '../core/listen.js'
import { withRealMembers } from '../dom/forms.js'
import { type Control, isTickable, knownOf } from '../view/forms/controls.js'
import { warnOnce } from './warn.js'

/** What each field held when its form was last submitted. It is forgotten at the next edit. */
const submitted = new WeakMap<Control, string | undefined>()

/** Returns the function that stops watching. */
export function watchSubmits(root: Node): () => void {
  function onSubmit(form: HTMLFormElement): void {
    for (const control of (withRealMembers(form).elements ?? []) as Iterable<Control>) {
      if (!control.matches('input,textarea') || isTickable(control)) continue
      if (!submitted.has(control)) watch(control)
      submitted.set(control, control.value)
    }
  }

  function onEvent({ type, target }: Event): void {
    if (type === 'submit') onSubmit(target as HTMLFormElement)
    else if (submitted.has(target as Control)) submitted.set(target as Control, undefined)
  }

  return listen([withRealMembers(root)], ['submit', 'input', 'change'], onEvent, true)
}

/** Stands in for the control's fields where restores find them. A new value in the state is no slip. */
function watch(control: Control): void {
  const known = knownOf(control)
  known.fields = known.fields.map(field => ({
    differs: () => !!field.differs?.(),
    show() {
      const typed = control.value
      field.show()
      if (typed !== submitted.get(control) || [typed, ''].includes(control.value)) return
      const name = control.name && ` name="${control.name}"`
      warnOnce(
        `A submit put the state back over what was typed in <${control.localName}${name}>. For a field that is the user's until then, write defaultValue= in place of value=.`,
      )
    },
  }))
}
