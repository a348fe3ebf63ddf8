// One row of the list.

import { html, memo, type Template, type Update } from 'nanny-ts'
import { change, finishEditing, remove, type State, type Todo } from './state.js'

export const TodoRow = memo((todo: Todo, isEditing: boolean, Update: Update<State>): Template => {
  const { id, title, completed } = todo
  const classes = [completed && 'completed', isEditing && 'editing'].filter(Boolean).join(' ')
  const edit = (): State => Update({ editing: id })
  // The second click of a double click would land on the row that has moved up.
  const destroy = ({ detail }: MouseEvent): unknown => detail < 2 && Update(remove(id))
  return html`
    <li key=${id} class=${classes}>
      <div class="view">
        <input class="toggle" type="checkbox" aria-label="${title} is done" checked=${completed}
          onchange=${() => Update(change(id, { completed: !completed }))}>
        <label tabindex="0" ondblclick=${edit}
          onkeydown=${(event: KeyboardEvent) => event.key === 'Enter' && edit()}>${title}</label>
        <button class="destroy" aria-label="Delete ${title}" onclick=${destroy} />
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
    if (event.isComposing || !/^(Enter|Escape)$/.test(event.key)) return
    const label = (event.target as Element).closest('li')?.querySelector('label')
    if (event.key === 'Enter') save(event)
    else Update({ editing: null })
    // The field has gone, and so has its row if the title was emptied.
    const next = label?.isConnected ? label : document.querySelector<HTMLElement>('.new-todo')
    next?.focus()
  }

  return html`
    <input class="edit" aria-label="Edit todo" value=${title} onblur=${save} onkeydown=${onKeyDown}
      ref=${(input: HTMLInputElement) => input.focus()}>
  `
}
