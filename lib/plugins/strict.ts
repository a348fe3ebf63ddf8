import { isCollection, isContainer } from '../core/containers.js'
import { isSetting } from '../core/settings.js'
import type { AnyPlugin } from '../core/types.js'

/** Freezes the data deeply, so that a mutation throws where it happens. For development. */
export function strict(): AnyPlugin {
  return Update => {
    // `Object.isFrozen` would not do: a user's frozen object may hold unfrozen ones.
    const done = new WeakSet<object>()

    function freeze(value: unknown, isState = false): void {
      if (!isContainer(value) || done.has(value)) return
      done.add(value)
      if (isCollection(value)) for (const item of value.values()) freeze(item)
      else Object.freeze(value)
      for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
        if (!(isState && isSetting(key))) freeze(property.value)
      }
    }

    const freezeState = (): void => freeze(Update.State, true)
    freezeState()
    // Later plugins may add to the first state.
    Update.Hook({ started: freezeState })
    return Update.Subscribe(freezeState)
  }
}
