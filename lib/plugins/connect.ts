import { VALUE } from '../core/markers.js'
import type { AnyPlugin, Update } from '../core/types.js'

/**
 * Renders this app again when any of the given stores changes, or its data arrives.
 *
 * @example
 * Nanny({ View: () => html`${Cart.State.length} items`, Plugins: [connect(Cart)] })
 */
export function connect(...stores: { Subscribe(subscriber: () => void): () => void }[]): AnyPlugin {
  return Update => {
    const refreshed = (): void => void Update()
    const stops = stores.flatMap(store => [
      store.Subscribe(refreshed),
      // Anything with `Subscribe` can be followed. A cursor would take `Hook` for a key of its data.
      (store as { [VALUE]?: unknown })[VALUE]
        ? undefined
        : (store as Partial<Update<unknown>>).Hook?.({ refreshed }),
    ])
    return () => {
      for (const stop of stops) stop?.()
    }
  }
}
