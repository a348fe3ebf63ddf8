// The page around the rows.

import { html, type Template, type Update } from 'nanny-ts'
import { router } from 'nanny-ts/router'
import { add, clearCompleted, completeAll, type State, type Todo } from './state.js'
import { TodoRow } from './todo.js'

const filters = [
  { path: '/', name: 'All', shows: () => true },
  { path: '/active', name: 'Active', shows: (todo: Todo) => !todo.completed },
  { path: '/completed', name: 'Completed', shows: (todo: Todo) => todo.completed },
]

// Every route is the same page with another filter, so only the path is needed.
export const pages = router(filters, { mode: 'hash' })

export function View(state: State, Update: Update<State>): Template {
  return html`
    ${Header(state, Update)}
    ${state.todos.length > 0 && [Main(state, Update), Footer(state, Update)]}
  `
}

function Header({ draft }: State, Update: Update<State>): Template {
  function onInput({ target }: Event): void {
    if (target instanceof HTMLInputElement) Update({ draft: target.value })
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !event.isComposing) Update(add)
  }

  // A page inside a frame, such as the playground's preview, is refused autofocus.
  return html`
    <header class="header">
      <h1>todos</h1>
      <input class="new-todo" aria-label="New todo" placeholder="What needs to be done?"
        autofocus=${window === top} value=${draft} oninput=${onInput} onkeydown=${onKeyDown}>
    </header>
  `
}

function Main({ todos, editing }: State, Update: Update<State>): Template {
  const filter = filters.find(({ path }) => path === pages.Route.path)
  const shown = filter ? todos.filter(filter.shows) : todos
  const isAllDone = todos.every(todo => todo.completed)
  return html`
    <section class="main">
      <input id="toggle-all" class="toggle-all" type="checkbox" checked=${isAllDone}
        onchange=${() => Update(completeAll(!isAllDone))}>
      <label for="toggle-all">Mark all as complete</label>
      <ul class="todo-list">${shown.map(todo => TodoRow(todo, todo.id === editing, Update))}</ul>
    </section>
  `
}

function Footer({ todos }: State, Update: Update<State>): Template {
  const left = todos.filter(todo => !todo.completed).length
  const links = filters.map(
    ({ path, name }) => html`
      <li><a href=${pages.Href(path)} class=${path === pages.Route.path && 'selected'}>${name}</a></li>
    `,
  )
  const clear = html`
    <button class="clear-completed" onclick=${() => Update(clearCompleted)}>Clear completed</button>
  `
  return html`
    <footer class="footer">
      <span class="todo-count"><strong>${left}</strong> ${left === 1 ? 'item' : 'items'} left</span>
      <ul class="filters">${links}</ul>
      ${left < todos.length && clear}
    </footer>
  `
}
