// Handlers that send a change with `route.Send`, and show why it was refused.

import { problemsOf, Token } from './api.js'
import type { Here } from './types.js'

async function send<Data>(
  { Send, Update }: Here,
  request: () => unknown,
  guess?: (data: Data) => Data,
): Promise<void> {
  Update({ problems: [] })
  await Send(request, guess).catch(error => Update({ problems: problemsOf(error) }))
}

/** For a change that needs an account. */
export function sendOnClick<Data>(
  route: Here,
  request: (button: Element) => unknown,
  guess?: (data: Data) => Data,
): (event: MouseEvent) => void {
  return ({ target, detail }) => {
    // The second click of a double click may land on whatever has taken the first one's place.
    if (detail > 1 || !(target instanceof Element)) return
    if (Token.State) send(route, () => request(target), guess)
    else route.Go('/login')
  }
}

type Fields = Record<string, FormDataEntryValue>

/** The forms that are on their way, so that a second press sends nothing twice. */
const submitted = new WeakSet<HTMLFormElement>()

/** By the time of the answer the user may have gone elsewhere, which `form.isConnected` tells. */
export function sendOnSubmit(
  route: Here,
  request: (fields: Fields, form: HTMLFormElement) => unknown,
): (event: Event) => void {
  return async event => {
    event.preventDefault()
    const form = event.target
    if (!(form instanceof HTMLFormElement) || submitted.has(form)) return
    submitted.add(form)
    await send(route, () => request(Object.fromEntries(new FormData(form)), form))
    submitted.delete(form)
  }
}
