import type { AnyPlugin } from '../core/types.js'

/**
 * Renders this app again when any of the given stores changes.
 *
 * @example
 * Nanny({ View: () => html`${Cart.State.length} items`, Plugins: [connect(Cart)] })
 */
export function connect(...stores: { Subscribe(subscriber: () => void): () => void }[]): AnyPlugin {
  return Update => {
    const stops = stores.map(store => store.Subscribe(() => Update()))
    return () => {
      for (const stop of stops) stop()
    }
  }
}
