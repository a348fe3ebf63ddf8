// The proxies. Each reads as its place's current object, and turns a write into an update.

import {
  type Container,
  copyOf,
  isCollection,
  isContainer,
  itemAt,
  withItem,
} from '../core/containers.js'
import { VALUE } from '../core/markers.js'
import { haveSameValues, isPlainObject, type PlainObject } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { createPlaces, type Place, pathOf } from './places.js'
import { methodOf, toPlain } from './plain.js'

/** Something done through a live root. `path` is the keys that lead to the value. */
export type Operation =
  | [type: 'get', path: unknown[], value: unknown]
  | [type: 'set', path: unknown[], value: unknown, previous: unknown]
  | [type: 'delete', path: unknown[], previous: unknown]

type Method = (this: unknown, ...inputs: unknown[]) => unknown

const MUTATES =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear)$/
const TAKES_OUT = /^(pop|shift|splice)$/
const SEARCHES = /^(has|includes|indexOf|lastIndexOf)$/

export function createRoot(Update: Update<unknown>, tell: (operation: Operation) => void): object {
  const places = createPlaces(Update)
  const references = new WeakMap<Place, object>()

  function current(place: Place): Container {
    places.locate(place)
    return place.value
  }

  function referenceTo(place: Place): object {
    const reference = references.get(place) ?? createReference(place)
    references.set(place, reference)
    return reference
  }

  function wrap(parent: Place, key: unknown, value: unknown): unknown {
    return isContainer(value) ? referenceTo(places.childOf(parent, key, value)) : value
  }

  /** An item that was taken out still belongs to earlier states, so it is not handed out bare. */
  function wrapLoose(value: unknown): unknown {
    return isContainer(value) ? referenceTo({ value, isLoose: true }) : value
  }

  function mutate(place: Place, name: string, inputs: unknown[]): unknown {
    const plainInputs = inputs.map(input => toPlain(input))
    let result: unknown
    let previous: Container | undefined
    places.write(place, value => {
      const copy = copyOf(value) as unknown[]
      previous = value
      result = (copy[name as 'push'] as Method)(...plainInputs)
      if (result === copy) result = referenceTo(place)
      return haveSameValues(itemsOf(copy), itemsOf(value)) ? value : copy
    })
    tell(['set', pathOf(place), place.value, previous])
    if (name === 'splice') return (result as unknown[]).map(wrapLoose)
    return TAKES_OUT.test(name) ? wrapLoose(result) : result
  }

  /** A built-in method of an array, map or set. */
  function builtIn(place: Place, name: string, method: Method): Method {
    return (...inputs) => {
      if (MUTATES.test(name)) return mutate(place, name, inputs)
      const value = current(place)
      const sought = (): unknown => toPlain(inputs[0])
      if (SEARCHES.test(name)) return method.call(value, sought(), ...inputs.slice(1))
      if (!isCollection(value)) return method.apply(referenceTo(place), inputs)
      if (name === 'get') return read(place, sought(), itemAt(value, sought()))
      // These methods refuse a proxy, so they run on a copy whose items are references.
      const items = [...value.entries()].map(
        ([key, item]) => [key, wrap(place, key, item)] as const,
      )
      const copy = value instanceof Map ? new Map(items) : new Set(items.map(([, item]) => item))
      return method.apply(copy, inputs)
    }
  }

  function read(place: Place, key: unknown, value: unknown): unknown {
    tell(['get', [...pathOf(place), key], value])
    return wrap(place, key, value)
  }

  function batch(method: Method, self: unknown, inputs: unknown[]): unknown {
    let result: unknown
    Update.Batch(() => {
      result = method.apply(self, inputs)
    })
    return result
  }

  function createReference(place: Place): object {
    const actions = new WeakMap<Method, Method>()
    const describe = (key: PropertyKey): PropertyDescriptor | undefined =>
      Object.getOwnPropertyDescriptor(current(place), key)

    /** Bound, so that `onclick=${root.add}` works, and kept, so that `memo` sees one function. */
    function actionFor(method: Method): Method {
      const action = actions.get(method) ?? ((...inputs) => batch(method, reference, inputs))
      actions.set(method, action)
      methodOf.set(action, method)
      return action
    }

    function get(key: string | symbol): unknown {
      if (key === VALUE) return () => current(place)
      const property = describe(key)
      // With the reference as `this`, the items that a getter returns are live too.
      if (property?.get) return property.get.call(reference)
      if (typeof property?.value === 'function') return actionFor(property.value)
      if (property) return read(place, key, property.value)

      const container = place.value
      if (key === '__proto__' || (key === 'constructor' && isPlainObject(container))) return
      const inherited = (container as PlainObject)[key]
      if (inherited === undefined && typeof key === 'string') return read(place, key, undefined)
      const isBuiltIn = typeof inherited === 'function' && key !== 'constructor'
      return isBuiltIn ? builtIn(place, String(key), inherited as Method) : inherited
    }

    function set(key: string | symbol, given: unknown): true {
      const setter = describe(key)?.set
      if (setter) batch(setter, reference, [given])
      else assign(key, toPlain(given))
      return true
    }

    function assign(key: string | symbol, value: unknown): void {
      let previous: unknown
      places.write(place, container => {
        previous = itemAt(container, key)
        if (Object.is(previous, value) && describe(key)?.writable !== undefined) return container
        places.displace(previous)
        return withItem(container, key, value)
      })
      tell(['set', [...pathOf(place), key], value, previous])
    }

    function remove(key: string | symbol): true {
      let previous: unknown
      places.write(place, container => {
        if (!describe(key)) return container
        previous = itemAt(container, key)
        places.displace(previous)
        const copy = copyOf(container) as PlainObject
        delete copy[key]
        return copy
      })
      tell(['delete', [...pathOf(place), key], previous])
      return true
    }

    // The target is a blank, because a proxy has to agree with its target, which may be frozen.
    const isArray = Array.isArray(place.value)
    const reference: object = new Proxy(isArray ? [] : {}, {
      get: (_blank, key) => get(key),
      set: (_blank, key, value) => set(key, value),
      deleteProperty: (_blank, key) => remove(key),
      has: (_blank, key) => key in current(place),
      ownKeys: () => Reflect.ownKeys(current(place)),
      getPrototypeOf: () => Object.getPrototypeOf(current(place)),
      getOwnPropertyDescriptor(_blank, key) {
        const property = describe(key)
        if (!property) return
        if (!('value' in property)) return { ...property, configurable: true }
        const value = wrap(place, key, property.value)
        return { ...property, value, writable: true, configurable: !(isArray && key === 'length') }
      },
      defineProperty: () => false,
      preventExtensions: () => false,
    })
    return reference
  }

  return referenceTo(places.root)
}

/** An array's items, or a map's or set's keys and items, in one list. */
function itemsOf(container: Container): unknown[] {
  return isCollection(container)
    ? [...container.keys(), ...container.values()]
    : (container as unknown[])
}
