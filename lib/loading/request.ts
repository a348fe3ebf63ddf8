// What a router or a resource asks of `renderPage` on a server, and of `hydrate` in the browser.

import type { Update } from '../core/types.js'
import type { Loaded, Subject } from './kept.js'

/** The second argument of a loader. */
export interface LoadContext<S> {
  /** Aborted once the answer is no longer wanted. */
  signal: AbortSignal
  /** The one that `renderPage` was given, or else the global one. */
  fetch: typeof fetch
  Update: Update<S>
}

export type Load = (context: LoadContext<unknown>) => unknown

/** The request that an app on a server is running for. */
export interface PageRequest {
  /** The path, query and fragment. It is missing if the address could not be read. */
  path: string | undefined
  /** Runs a load, and notes its answer for the browser. */
  load(subject: Subject, load: Load, context: LoadContext<unknown>): Promise<unknown>
}

/** What a router tells `renderPage`. */
export interface PageOutcome {
  title: string | undefined
  /** Where the app has gone instead. */
  redirect: string | undefined
  isFound: boolean
  /** Why the load failed, or else what a view threw. */
  error: Error | undefined
  isViewToBlame: boolean
}

/** The request, if the app runs for one. `holder` is the app that already has this plugin. */
export function requestOf(Update: Update<unknown>, holder?: unknown): PageRequest | undefined {
  const [request] = Update.Ask('nanny:request') as PageRequest[]
  if (!request || !holder) return request
  throw new Error(
    'Two requests must not share a router or a resource. Make new ones inside createApp.',
  )
}

export function servedAnswer(Update: Update<unknown>, subject: Subject): Loaded | undefined {
  return Update.Ask('nanny:answer', subject).find(Boolean) as Loaded | undefined
}

/** The same text on both sides. There is none for a subject that holds code or an instance. */
export function nameOf({ key, owner }: Subject): string | undefined {
  const parts = [key.length, ...key, ...owner]
  if (parts.some(part => Object(part) === part)) return
  return JSON.stringify(parts.map(part => (typeof part === 'string' ? [part] : String(part))))
}
