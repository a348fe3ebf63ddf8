// A submit that puts the state back over what was typed.

import { listen } from '../core/listen.js'
import { unhidden } from '../dom/forms.js'
import { type Control, isTickable, restorersOf } from '../view/bindings/field.js'
import { typing } from '../view/bindings/typing.js'
import { warnOnce } from './warn.js'

/** What each field held when its form was last submitted. */
const submitted = new WeakMap<Control, string>()

/** Returns the function that stops watching. */
export function watchSubmits(root: Node): () => void {
  function onSubmit({ target }: Event): void {
    for (const field of (unhidden(target as HTMLFormElement).elements ?? []) as Iterable<Control>) {
      const restorers = restorersOf.get(field)
      if (!restorers || !field.matches('input,textarea') || isTickable(field)) continue
      if (!submitted.has(field))
        restorersOf.set(
          field,
          restorers.map(restore => watched(restore, field)),
        )
      submitted.set(field, field.value)
    }
  }
  return listen([unhidden(root)], ['submit'], onSubmit, true)
}

function watched(restore: () => void, field: Control): () => void {
  return () => {
    const typed = field.value
    restore()
    const isAfterSubmit = typing.event?.type === 'submit' && typed === submitted.get(field)
    if (!isAfterSubmit || field.value === typed || field.value === '') return
    const name = field.name && ` name="${field.name}"`
    warnOnce(
      `A submit put the state back over what was typed in <${field.localName}${name}>. For a field that is the user's until then, write defaultValue= in place of value=.`,
    )
  }
}
