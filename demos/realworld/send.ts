// Sends a change with `pages.Send`, and shows why it was refused.

import { problemsOf, Token } from './api.js'
import { pages, Update } from './app.js'

export async function send<Data>(
  request: () => unknown,
  guess?: (data: Data) => Data,
): Promise<void> {
  Update({ problems: [] })
  await pages.Send(request, guess).catch(error => Update({ problems: problemsOf(error) }))
}

/** A click handler, for a change that needs an account. */
export function sendOnClick<Data>(request: () => unknown, guess: (data: Data) => Data): () => void {
  return () => (Token.State ? send(request, guess) : pages.Go('/login'))
}

type Fields = Record<string, FormDataEntryValue>

/** The forms that are on their way, so that a second press sends nothing twice. */
const submitted = new WeakSet<HTMLFormElement>()

export function sendOnSubmit(
  request: (fields: Fields, form: HTMLFormElement) => unknown,
): (event: Event) => void {
  return async event => {
    event.preventDefault()
    const form = event.target
    if (!(form instanceof HTMLFormElement) || submitted.has(form)) return
    submitted.add(form)
    await send(() => request(Object.fromEntries(new FormData(form)), form))
    submitted.delete(form)
  }
}
