// Requests to the API, and the token that signs them.

import { Store } from 'nanny-ts/store'
import { fetchInPage } from './server-in-page.js'

export const API_ADDRESS = document.querySelector('meta[name=api]')?.getAttribute('content') ?? ''

/** Empty when nobody is signed in. The specification wants it stored bare, and not as JSON. */
export const Token = Store('', {
  LocalStorageKey: 'jwtToken',
  LocalStorageArea: {
    getItem: key => JSON.stringify(localStorage.getItem(key) ?? ''),
    setItem: (key, text) =>
      text === '""' ? localStorage.removeItem(key) : localStorage.setItem(key, JSON.parse(text)),
  },
})

export class Refusal extends Error {
  readonly status: number
  readonly problems: string[]

  constructor(status: number, errors: object) {
    const problems = Object.entries(errors).flatMap(([field, texts]) =>
      [texts].flat().map(text => `${field} ${text}`),
    )
    super(`The server answered ${status}.`)
    this.status = status
    this.problems = problems.length ? problems : [this.message]
  }
}

export function problemsOf(error: unknown): string[] {
  if (error instanceof Refusal) return error.problems
  return error ? [error instanceof Error ? error.message : String(error)] : []
}

/** A path whose holes are each one segment, whatever text they hold. */
export function path(parts: TemplateStringsArray, ...values: unknown[]): string {
  return String.raw(parts, ...values.map(value => encodeURIComponent(String(value))))
}

export async function request<Answer>(
  method: string,
  address: string,
  { body, signal }: { body?: object; signal?: AbortSignal } = {},
): Promise<Answer> {
  const headers = new Headers(body && { 'Content-Type': 'application/json' })
  if (Token.State) headers.set('Authorization', `Token ${Token.State}`)
  const options = { method, headers, signal, body: JSON.stringify(body) }
  const response = await (API_ADDRESS ? fetch : fetchInPage)(API_ADDRESS + address, options).catch(
    cause => {
      throw new Error('Unable to connect to the server. Check your connection.', { cause })
    },
  )
  const answer = await response.json().catch(() => undefined)
  if (!response.ok) throw new Refusal(response.status, answer?.errors ?? {})
  if (!answer && method !== 'DELETE') throw new Error("The server's answer could not be read.")
  return answer
}
