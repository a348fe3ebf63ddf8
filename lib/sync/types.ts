import type { AnyPlugin } from '../core/types.js'

export interface SyncOptions {
  /** Names the data on this device and on the server. */
  name: string
  /** The top-level keys that are saved and shared. */
  keys: readonly string[]
  /** The `ws:` or `wss:` address of a Hocuspocus server. Without it, nothing leaves the device. */
  server?: string | undefined
  /** A function is asked at each connection. */
  token?: string | (() => string | PromiseLike<string>) | undefined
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
}

export type Status = 'loading' | 'local' | 'offline' | 'online' | 'refused' | 'outdated'

/** A plugin that keeps some keys of the state in IndexedDB, and merges them between tabs and devices. */
export interface Sync<Peer = Record<string, unknown>> extends AnyPlugin {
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
}

/** Tells `OnError` of a fault. One that lasts is told once. */
export type Report = (problem: string, cause?: unknown) => void
