import { isContainer } from '../core/containers.js'
import type { Update } from '../core/types.js'
import { createRoot, type Operation } from './references.js'

export type { Operation } from './references.js'

type Listener = (operation: Operation) => void

const roots = new WeakMap<object, object>()
const listenersOf = new WeakMap<object, Set<Listener>>()

/**
 * The state as an object that can be written to. Each write is one immutable update.
 *
 * @example
 * const root = live(Update)
 * root.count += 1
 * root.tasks.push({ name: 'Tea' })
 */
export function live<S extends object>(Update: Update<S>): S {
  if (!isContainer(Update.State)) {
    throw new TypeError('live needs an app whose state is an object, an array, a Map or a Set.')
  }
  const root = roots.get(Update) ?? createObservedRoot(Update as unknown as Update<unknown>)
  roots.set(Update, root)
  return root as S
}

function createObservedRoot(Update: Update<unknown>): object {
  const listeners = new Set<Listener>()
  let isTelling = false
  const root = createRoot(Update, operation => {
    // A listener that reads the root would otherwise call itself for ever.
    if (isTelling && operation[0] === 'get') return
    const wasTelling = isTelling
    isTelling = true
    try {
      for (const listener of [...listeners]) listener(operation)
    } finally {
      isTelling = wasTelling
    }
  })
  listenersOf.set(root, listeners)
  return root
}

/**
 * Reports each get, set and delete made through a live root. Returns the function that stops it.
 *
 * @example
 * observe(root, ([type, path, value]) => console.log(type, path, value))
 */
export function observe(root: object, listener: Listener): () => void {
  const listeners = listenersOf.get(root)
  if (!listeners) throw new TypeError('observe needs the root that live(Update) returns.')
  listeners.add(listener)
  return () => void listeners.delete(listener)
}
