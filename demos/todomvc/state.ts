// The data, and every way that it can change. Nothing here knows about the page.

export interface Todo {
  id: number
  title: string
  completed: boolean
}

export interface State {
  todos: Todo[]
  /** What has been typed for the next todo. */
  draft: string
  /** The id of the todo that is being edited. */
  editing: number | null
}

type Transformer = (state: State) => Partial<State>

export const firstState: State = { todos: [], draft: '', editing: null }

export const add: Transformer = ({ todos, draft }) => {
  const title = draft.trim()
  if (!title) return { draft: '' }
  const id = Math.random()
  return { todos: [...todos, { id, title, completed: false }], draft: '' }
}

export function change(id: number, patch: Partial<Todo>): Transformer {
  return ({ todos }) => ({
    todos: todos.map(todo => (todo.id === id ? { ...todo, ...patch } : todo)),
  })
}

export function remove(id: number): Transformer {
  return ({ todos }) => ({ todos: todos.filter(todo => todo.id !== id) })
}

export function completeAll(completed: boolean): Transformer {
  return ({ todos }) => ({ todos: todos.map(todo => ({ ...todo, completed })) })
}

export const clearCompleted: Transformer = ({ todos }) => ({
  todos: todos.filter(todo => !todo.completed),
})

export function finishEditing(text: string): Transformer {
  return state => {
    // Enter and Escape take the field away, and the blur that follows must save nothing.
    if (state.editing === null) return {}
    const title = text.trim()
    const edit = title ? change(state.editing, { title }) : remove(state.editing)
    return { ...edit(state), editing: null }
  }
}
