import type { PlainObject } from '../core/objects.js'
import type { Update } from '../core/types.js'

/** The keys of a state, or any name if the state is not known. */
export type KeyOf<S> = unknown extends S ? string : keyof S & string

type Token = string | null | undefined

export interface SyncOptions<S = unknown, Key extends string = KeyOf<S>> {
  /** Names the data on this device and on the server. A function is read at each update. */
  name: string | ((state: S) => string | null | undefined | false)
  /** The top-level keys that are saved and shared. */
  keys: readonly Key[]
  /** The `ws:` or `wss:` address of a Hocuspocus server. Without it, nothing leaves the device. */
  server?: string | undefined
  /** A function is asked at each connection. */
  token?: string | ((state: S) => Token | PromiseLike<Token>) | undefined
  /** Property names, at any depth, whose strings merge character by character. */
  text?: readonly string[]
  /** Top-level keys that others see in `Peers`. They are not saved. */
  presence?: readonly string[]
  /** The version of the data's shape: a whole number, 0 by default. */
  version?: number
  /** Brings data that a lower version wrote up to date. It must leave new data as it is. */
  migrate?(data: Record<string, unknown>): unknown
  /** An earlier `LocalStorageKey`, whose data is carried in once. */
  from?: string
  /** Makes a run of typing in one field a single step for `Undo`. */
  groupTyping?: boolean
}

export type Options = SyncOptions<PlainObject, string>

export type Status = 'loading' | 'local' | 'offline' | 'online' | 'refused' | 'outdated' | 'closed'

/** `never` for a state that is known to lack one of the keys. */
type Having<State, Key> = string extends Key
  ? unknown
  : [Key] extends [KeyOf<State>]
    ? unknown
    : never

/** A plugin that keeps some keys of the state in IndexedDB, and merges them between tabs and devices. */
export interface Sync<Peer = Record<string, unknown>, S = unknown, Key extends string = string> {
  <State extends S>(Update: Update<State> & NoInfer<Having<State, Key>>): unknown
  readonly Status: Status
  /** Resolves once this device's copy shows, or could not be read. It does not wait for the server. */
  readonly Ready: Promise<void>
  /** The `presence` keys of each other connected app. */
  readonly Peers: readonly Peer[]
  /** Takes back this tab's last change to the shared keys. */
  Undo(): void
  /** Makes the last undone change again. */
  Redo(): void
  readonly CanUndo: boolean
  readonly CanRedo: boolean
  /** True while a change has not reached IndexedDB. */
  readonly Unsaved: boolean
  /** True while the server has not confirmed a change that was made on this device. */
  readonly Unsent: boolean
  /** True from the start until the first attempt to reach the server has succeeded or failed. */
  readonly Connecting: boolean
  /** True if the server lets this user only read. */
  readonly ReadOnly: boolean
  /** Removes the open name's copy from this device, in every tab. The server keeps the data. */
  Forget(): Promise<void>
}

/** Tells `OnError` of a fault. One that lasts is told once. */
export type Report = (problem: string, cause?: unknown) => void

/** What an open name needs from the app that it is open in. */
export interface App {
  readonly Update: Update<PlainObject>
  readonly options: Options
  /** A copy of the shared keys of the first state. */
  readonly defaults: PlainObject
  defaultOf(key: string): unknown
  isComposing(): boolean
  /** Renders, if something that views read of sync has changed. */
  renderMembers(): void
  onForgotten(opened: object): void
}
