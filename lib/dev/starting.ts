// `Update` is what `Nanny` returns, so it does not exist yet during the first render.

import { listen } from '../core/listen.js'
import { warnOnce } from './warn.js'

/** In the words of each engine, and for `var Update`. */
const TOO_EARLY = /before initialization|uninitialized variable|Update is not a function/

export function checkEarlyUse(error: unknown): void {
  if (!(error instanceof Error) || !TOO_EARLY.test(error.message)) return
  warnOnce(
    'Something was used before Nanny returned. If it is Update: a view gets it as its second argument, (state, Update) => …, and a route that fetches needs load, not update.',
  )
}

export function watchingStart<Result>(start: () => Result): Result {
  // An async function that is called at the start fails with a rejection, a moment later.
  const stop = listen([globalThis], ['unhandledrejection'], event =>
    checkEarlyUse((event as PromiseRejectionEvent).reason),
  )
  setTimeout(() => setTimeout(stop))
  try {
    return start()
  } catch (error) {
    checkEarlyUse(error)
    throw error
  }
}
