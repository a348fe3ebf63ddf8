// Runs one load at a time for a resource or a router: the latest request wins.

import type { Update } from '../core/types.js'
import { type LoadError, readAnswer, toError } from './answer.js'

export interface Request {
  load(signal: AbortSignal): unknown
  /** Takes the outcome, which the app then renders. */
  settle(error: LoadError | undefined, value?: unknown): void
  delay?: number | undefined
}

export interface Latest {
  /** Resolves once the page shows the outcome, or the request is no longer wanted. */
  start(request: Request): Promise<void>
  cancel(): void
}

export function createLatest(Update: Update<unknown>): Latest {
  let controller: AbortController | undefined
  const cancel = (): void => controller?.abort()

  async function run({ load, settle, delay }: Request, signal: AbortSignal): Promise<void> {
    // Even with no delay, this waits until the update is over and `Nanny` has returned.
    await (delay && wait(delay, signal))
    if (signal.aborted) return
    let error: LoadError | undefined
    let value: unknown
    try {
      value = await readAnswer(load(signal))
    } catch (cause) {
      error = toError(cause)
    }
    // An update starts by catching up with other tabs, which may make this request an old one.
    const show = (): void => {
      if (signal.aborted) return
      settle(error, value)
      Update()
    }
    Update.Guard(() => void Update.Batch(show))
  }

  function start(request: Request): Promise<void> {
    cancel()
    controller = new AbortController()
    const { signal } = controller
    return new Promise(resolve => {
      signal.addEventListener('abort', () => resolve())
      run(request, signal).then(resolve)
    })
  }

  return { start, cancel }
}

function wait(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise(resolve => {
    const timer = setTimeout(resolve, milliseconds)
    signal.addEventListener('abort', () => clearTimeout(timer))
  })
}
