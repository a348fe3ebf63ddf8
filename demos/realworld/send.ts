// Changes that go to the server.

import { problemsOf, request, Token } from './api.js'
import { pages, Update } from './main.js'

/** Runs a change, unless one of that name is on its way. A failure is shown, and changes no field. */
export async function send(name: string, work: () => Promise<void>): Promise<void> {
  if (Update.State.sending.includes(name)) return
  Update(state => ({ sending: [...state.sending, name], problems: [] }))
  try {
    await work()
  } catch (error) {
    Update({ problems: problemsOf(error) })
  }
  Update(state => ({ sending: state.sending.filter(other => other !== name) }))
}

/** A click handler that makes one request, and then shows the page as the server now has it. */
export function sendOnClick(method: string, address: string): () => void {
  return () => {
    if (!Token.State) return pages.Go('/login')
    send(address, async () => {
      await request(method, address)
      await pages.Reload()
    })
  }
}

type Fields = Record<string, FormDataEntryValue>

export function sendOnSubmit(
  work: (fields: Fields, form: HTMLFormElement) => Promise<void>,
): (event: Event) => void {
  return event => {
    event.preventDefault()
    const form = event.target
    if (!(form instanceof HTMLFormElement)) return
    send(pages.Route.path, () => work(Object.fromEntries(new FormData(form)), form))
  }
}
