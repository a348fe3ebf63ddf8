import type { Update } from './types.js'

/** Tells the app's `OnError`. */
export function report(Update: Pick<Update<unknown>, 'Guard'>, error: unknown): void {
  Update.Guard(() => {
    throw error
  })
}
