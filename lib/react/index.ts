import {
  createContext,
  createElement,
  type ReactElement,
  type ReactNode,
  useContext,
  useEffect,
  useInsertionEffect,
  useMemo,
  useRef,
  useSyncExternalStore,
} from 'react'
import type { Update } from '../core/types.js'
import { focus } from '../focus/index.js'
import { read } from '../focus/path.js'
import type { At, Cursor, PartChange, ValidPath } from '../focus/types.js'
import { createLease, type Lease } from './lease.js'
import { redrawsOf } from './redraws.js'

/** Any store, whatever its state. */
type SomeStore = Pick<Update<unknown>, 'State' | 'Destroy'>

/** A part of the state, and the function that changes it. */
type Pair<T> = [value: T, update: (change: PartChange<T>) => T]

/** The stores of all the Providers above a component, by id. */
const Stores = createContext<ReadonlyMap<string, SomeStore>>(new Map())

/**
 * A store's state and its setter. The component renders again when the state changes.
 *
 * @example
 * const [count, setCount] = useNanny(Counter, 'count')
 */
export function useNanny<S>(store: Update<S>): Pair<S>
/** The part of a store's state at a dot path. The component renders again only when it changes. */
export function useNanny<S, Path extends string>(
  store: Update<S>,
  path: ValidPath<S, Path>,
): Pair<At<S, Path>>
/** The state, or a part of it, from the nearest `Provider` with this id. */
export function useNanny<T = unknown>(id: string, path?: string): Pair<T>
export function useNanny(source: SomeStore | string, path = ''): unknown {
  const provided = useContext(Stores)
  const store = typeof source === 'string' ? provided.get(source) : source
  if (!store) throw new Error(`No store "${source}". Put <Provider id="${source}"> above this.`)

  const { cursor, getSnapshot, getServerSnapshot, onRedraw, countRedraws } = useMemo(
    () => watch(store as Update<unknown>, path),
    [store, path],
  )
  useSyncExternalStore(onRedraw, countRedraws, countRedraws)
  return [useSyncExternalStore(cursor.Subscribe, getSnapshot, getServerSnapshot), cursor.Update]
}

function watch(store: Update<unknown>, path: string) {
  const getSnapshot = partReader(() => store.State, path)
  // A fake store in a test may have no `Ask`.
  const serverStates = (): unknown[] => store.Ask?.('serverState') ?? []
  const getServerPart = partReader(() => serverStates()[0], path)
  return {
    cursor: focus(store, path) as Cursor<unknown>,
    onRedraw: (listener: () => void) => redrawsOf(store).listeners.add(listener),
    countRedraws: () => redrawsOf(store).count,
    getSnapshot,
    getServerSnapshot: () => (serverStates().length ? getServerPart() : getSnapshot()),
  }
}

/** A getter may give a new array on each read, which React would take for an endless change. */
function partReader(getState: () => unknown, path: string): () => unknown {
  let last: { state: unknown; part: unknown } | undefined
  return () => {
    const state = getState()
    if (!last || !Object.is(state, last.state)) {
      last = { state, part: read(state, path ? path.split('.') : []) }
    }
    return last.part
  }
}

interface ProviderProps {
  id: string
  /** The first state of a store that lasts as long as this Provider. */
  state?: unknown
  /** An existing store, used instead. */
  store?: SomeStore
  children?: ReactNode
}

/**
 * Offers a store to the components inside it, under an id.
 *
 * @example
 * <Provider id="user" state={{ name: 'Ada' }}>…</Provider>
 */
export function Provider({ id, state, store, children }: ProviderProps): ReactElement {
  const outer = useContext(Stores)
  const own = useRef<Lease>(undefined)
  if (!store) own.current ??= createLease(state)
  const lease = own.current
  // StrictMode rehearses the other effects' cleanups, and the store must last through that.
  useInsertionEffect(() => lease?.hold(), [lease])

  const chosen = store ?? (lease as Lease).store
  const value = useMemo(() => new Map(outer).set(id, chosen), [outer, id, chosen])
  return createElement(Stores.Provider, { value }, children, createElement(LastChild, { lease }))
}

/** Its cleanup comes after those of the other children, which may still write to the store. */
function LastChild({ lease }: { lease: Lease | undefined }): null {
  useEffect(() => lease?.hold(), [lease])
  return null
}

interface ConsumerProps<T> {
  /** A Provider's id, or a store. */
  of: string | SomeStore
  /** A dot path. */
  at?: string
  children: (...pair: Pair<T>) => ReactNode
}

/**
 * `useNanny` as a component, for class components.
 *
 * @example
 * <Consumer of="user" at="name">{(name, setName) => <b>{name}</b>}</Consumer>
 */
export function Consumer<T = unknown>({ of, at, children }: ConsumerProps<T>): ReactNode {
  return children(...useNanny<T>(of as string, at))
}
