// A live reference stands for an object, and every write replaces that object with a copy.
// A place follows the object through those copies, and finds it again when it has moved.

import { type Container, findPath, isContainer, itemAt, withItem } from '../core/containers.js'
import { isPlainObject } from '../core/objects.js'
import type { Update } from '../core/types.js'

export interface Place {
  /** The object as it was last seen. */
  value: Container
  parent?: Place
  key?: unknown
  /** Set once a live write has put another object under its key. */
  isDisplaced?: boolean
  /** Set on an item that `pop` or `splice` returned, which can be edited outside the state. */
  isLoose?: boolean
}

export interface Places {
  root: Place
  childOf(parent: Place, key: unknown, value: Container): Place
  /** Brings the place up to date, and says whether it is still in the state. */
  locate(place: Place): boolean
  /** Replaces the place's object with what `edit` makes of it, in one update. */
  write(place: Place, edit: Edit): void
  displace(value: unknown): void
}

type Edit = (value: Container) => Container

export const pathOf = ({ parent, key }: Place): unknown[] =>
  parent ? [...pathOf(parent), key] : []

function editAt(container: Container, path: unknown[], edit: Edit): Container {
  if (!path.length) return edit(container)
  const [key, ...rest] = path
  return withItem(container, key, editAt(itemAt(container, key) as Container, rest, edit))
}

export function createPlaces(Update: Update<unknown>): Places {
  const root: Place = { value: Update.State as Container }
  /** An object that is in the state twice has two places, and a write changes only one. */
  const byValue = new WeakMap<object, Place[]>()
  const placesOf = (value: unknown): Place[] => byValue.get(value as object) ?? []

  function settle(place: Place, value: Container): true {
    place.value = value
    if (!placesOf(value).includes(place)) byValue.set(value, [...placesOf(value), place])
    return true
  }

  /** Whether the object is still where it was last seen. */
  function isInPlace(place: Place): boolean {
    const { parent, key, value } = place
    if (!parent) return place === root && value === Update.State
    return itemAt(parent.value, key) === value && isInPlace(parent)
  }

  function childOf(parent: Place, key: unknown, value: Container): Place {
    const known = placesOf(value).filter(place => place.value === value)
    const place =
      known.find(other => other.parent === parent && other.key === key) ??
      known.find(other => !isInPlace(other)) ??
      ({} as Place)
    settle(Object.assign(place, { parent, key, isDisplaced: false }), value)
    return place
  }

  function findUnder(start: Place, place: Place): boolean {
    const path = findPath(start.value, place.value)
    if (!path) return false
    place.key = path.pop()
    place.parent = path.reduce<Place>(
      (parent, key) => childOf(parent, key, itemAt(parent.value, key) as Container),
      start,
    )
    return true
  }

  function locate(place: Place): boolean {
    if (place === root) {
      root.value = Update.State as Container
      return true
    }
    const parent = place.parent && locate(place.parent) ? place.parent : undefined
    const occupant = parent && itemAt(parent.value, place.key)
    if (occupant === place.value) return true
    if (parent && findUnder(parent, place)) return true
    if (locate(root) && findUnder(root, place)) return true
    // After an ordinary Update, the object under a key is the same thing in a newer form.
    // An index names nothing, so an item in a list is never guessed at.
    const isNewerForm =
      isPlainObject(parent?.value) &&
      !place.isDisplaced &&
      isContainer(occupant) &&
      occupant.constructor === place.value.constructor
    return isNewerForm && settle(place, occupant)
  }

  /** Gives the place a new object and each place above it a copy. Returns the topmost copy. */
  function copyUpwards(place: Place, value: Container): Container {
    const { parent, key } = place
    settle(place, value)
    if (parent?.value instanceof Set) place.key = value
    return parent ? copyUpwards(parent, withItem(parent.value, key, value)) : value
  }

  const isLoose = (place: Place): boolean =>
    place.parent ? isLoose(place.parent) : !!place.isLoose

  function write(place: Place, edit: Edit): void {
    const apply = (): Container | undefined => {
      const value = edit(place.value)
      return value === place.value ? undefined : copyUpwards(place, value)
    }
    if (!locate(place) && isLoose(place)) {
      apply()
      return
    }
    const path = pathOf(place)
    Update.Replace((state: unknown) => {
      // For hydration, a store makes its changes again on another state, which no place is in.
      if (state !== Update.State) return editAt(state as Container, path, edit)
      if (locate(place)) return apply() ?? state
      throw new TypeError('This object is no longer in the state. Read it again from the root.')
    })
  }

  function displace(value: unknown): void {
    for (const place of placesOf(value)) place.isDisplaced = true
  }

  return { root, childOf, locate, write, displace }
}
