// One row of the list.

import { html, memo, type Template, type Update } from 'nanny-ts'
import { change, finishEditing, remove, type State, type Todo } from './state.js'

export const TodoRow = memo((todo: Todo, isEditing: boolean, Update: Update<State>): Template => {
  const { id, title, completed } = todo
  const classes = [completed && 'completed', isEditing && 'editing'].filter(Boolean).join(' ')
  const edit = (): State => Update({ editing: id })
  return html`
    <li key=${id} class=${classes}>
      <div class="view">
        <input class="toggle" type="checkbox" aria-label="${title} is done" checked=${completed}
          onchange=${() => Update(change(id, { completed: !completed }))}>
        <label tabindex="0" ondblclick=${edit}
          onkeydown=${(event: KeyboardEvent) => event.key === 'Enter' && edit()}>${title}</label>
        <button class="destroy" aria-label="Delete ${title}" onclick=${() => Update(remove(id))} />
      </div>
      ${isEditing && Editor(title, Update)}
    </li>
  `
})

function Editor(title: string, Update: Update<State>): Template {
  function save({ target }: Event): void {
    if (target instanceof HTMLInputElement) Update(finishEditing(target.value))
  }

  function onKeyDown(event: KeyboardEvent): void {
    // While a character is being composed, as in Japanese, these keys belong to the keyboard.
    if (event.isComposing) return
    if (event.key === 'Enter') save(event)
    if (event.key === 'Escape') Update({ editing: null })
  }

  return html`
    <input class="edit" aria-label="Edit todo" value=${title} onblur=${save} onkeydown=${onKeyDown}
      ref=${(input: HTMLInputElement) => input.focus()}>
  `
}
