// What a loader gives, as a value or an Error.

import { hasTag } from '../core/objects.js'

/** Why a load failed. An answer outside 200–299 adds its `status` and the unread `response`. */
export interface LoadError extends Error {
  status?: number
  response?: Response
}

/** A change's answer may be any text, such as "Created". A load's must be JSON. */
export async function readAnswer(answer: unknown, mayBeText?: boolean): Promise<unknown> {
  const response = (await answer) as Response
  // By its shape, since it may come from another window or from a polyfill.
  if (typeof response?.text !== 'function' || typeof response.ok !== 'boolean') return response
  const { ok, status } = response
  if (!ok) throw Object.assign(new Error(`The server answered ${status}.`), { status, response })
  const text = await response.text()
  try {
    return text.trim() ? JSON.parse(text) : undefined
  } catch (cause) {
    if (mayBeText) return text
    throw new Error("The server's answer is not JSON.", { cause })
  }
}

export function toError(cause: unknown): LoadError {
  if (cause instanceof Error || hasTag(cause, 'Error')) return cause as Error
  const message = typeof cause === 'object' ? (cause as Error | null)?.message : cause
  return new Error(String(message ?? 'The load failed.'), { cause })
}

/** What `Send` resolves with. A `Response` stands for its content, of which nothing is known. */
export type ValueOf<Answer> = Answer extends Response ? unknown : Answer
