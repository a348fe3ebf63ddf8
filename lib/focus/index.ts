import { evaluate } from '../core/changes.js'
import { unwrap, VALUE } from '../core/markers.js'
import { haveSameValues, isObject, isPlainObject, merge } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { REMOVE, read, type Step, write } from './path.js'
import type { At, Cursor, ValidPath } from './types.js'

export type { Cursor } from './types.js'

interface Position {
  cursor: unknown
  child(key: string): Position
}

/** A path always gives the same cursor, which is how `memo` knows that a row is unchanged. */
const roots = new WeakMap<object, Position>()

/**
 * A cursor on the whole state.
 *
 * @example
 * const state = focus(Update)
 * state.user.name('Ada')
 * state.user.name() // 'Ada'
 */
export function focus<S>(Update: Update<S>): Cursor<S>
/** A cursor on the part at a dot path, such as `'counters.1'`. */
export function focus<S, Path extends string>(
  Update: Update<S>,
  path: ValidPath<S, Path>,
): Cursor<At<S, Path>>
export function focus(Update: Update<unknown>, path?: string): unknown {
  const root = roots.get(Update) ?? createPosition(Update, [])
  roots.set(Update, root)
  const keys = path ? path.split('.') : []
  return keys.reduce((position, key) => position.child(key), root).cursor
}

function createPosition(Update: Update<unknown>, path: Step[]): Position {
  const children = new Map<string, Position>()
  const get = (): unknown => read(Update.State, path)

  function set(transform: (old: unknown) => unknown): unknown {
    Update.Replace((state: unknown) => {
      const next = write(state, path, transform)
      return next === undefined ? state : next
    })
    return get()
  }

  // A cursor is a function, so one given as a value would otherwise be called as a transformer.
  const valueOfChange = (change: unknown, old: unknown): unknown => evaluate(unwrap(change), old)

  function child(key: string): Position {
    const position = children.get(key) ?? createPosition(Update, [...path, key])
    children.set(key, position)
    return position
  }

  const members: Record<PropertyKey, unknown> = {
    [VALUE]: get,
    [Symbol.toPrimitive]: () => (isObject(get()) ? String(get()) : get()),
    toJSON: () => (get() as Date | undefined)?.toJSON?.() ?? get(),
    // biome-ignore lint/suspicious/noThenProperty: `await cursor` would otherwise write to `then`
    then: undefined,

    Update: (change: unknown) =>
      set(old => {
        const value = valueOfChange(change, old)
        if (!isPlainObject(old) || !isPlainObject(value)) return value
        const merged = merge(old, value)
        return haveSameValues(merged, old) ? old : merged
      }),

    Find: (test: Step) => createPosition(Update, [...path, test]).cursor,

    Map: (transform: (cursor: unknown, index: number) => unknown) =>
      ((get() ?? []) as unknown[]).map((_item, index) =>
        transform(child(`${index}`).cursor, index),
      ),

    Delete() {
      if (!path.length) {
        throw new TypeError('The whole state cannot be deleted. Use Update.Replace.')
      }
      set(() => REMOVE)
    },

    Subscribe: (subscriber: (value: unknown, previous: unknown) => void) =>
      Update.Subscribe((state, previousState) => {
        const [value, previous] = [read(state, path), read(previousState, path)]
        if (!Object.is(value, previous)) subscriber(value, previous)
      }),
  }

  const call = (...changes: unknown[]): unknown =>
    changes.length ? set(old => valueOfChange(changes[0], old)) : get()

  const cursor = new Proxy(call, {
    get: (_target, key) =>
      typeof key === 'symbol' || Object.hasOwn(members, key) ? members[key] : child(key).cursor,
    set: refuseAssignment,
    deleteProperty: refuseAssignment,
  })
  return { cursor, child }
}

function refuseAssignment(): never {
  throw new TypeError('Write through a cursor by calling it, as in user.name(value), or .Delete().')
}
