// Reading a log of Yjs updates, of which any may be damaged.

import * as Y from 'yjs'
import { DATABASE } from '../origins.js'

/** The quick way, for a new document. If it says no, the document is spoilt, and must be thrown away. */
export function loadWhole(doc: Y.Doc, entries: Uint8Array[]): boolean {
  try {
    doc.transact(() => {
      for (const entry of entries) Y.applyUpdate(doc, entry)
    }, DATABASE)
    return !doc.store.pendingStructs
  } catch {
    return false
  }
}

/**
 * Takes in what can be trusted, and gives the entries that could not be taken whole. An entry that
 * builds on a missing one would delete old values whose new ones cannot be placed, so its deletions wait.
 */
export function loadCarefully(doc: Y.Doc, entries: Uint8Array[]): Set<Uint8Array> {
  const left = new Set(entries)
  const waiting = new Map<Uint8Array, Decoded>()
  doc.transact(() => {
    for (const entry of entries) {
      try {
        waiting.set(entry, Y.decodeUpdate(entry))
      } catch {
        // It is left as it is.
      }
    }
    for (let count = -1; count !== waiting.size; ) {
      count = waiting.size
      for (const [entry, decoded] of waiting) {
        if (!isReady(doc, decoded)) continue
        waiting.delete(entry)
        if (tryUpdate(doc, entry)) left.delete(entry)
      }
    }
    for (const [entry, decoded] of waiting) tryUpdate(doc, withoutDeletions(entry, decoded))
  }, DATABASE)
  return left
}

type Decoded = ReturnType<typeof Y.decodeUpdate>

function tryUpdate(doc: Y.Doc, update: Uint8Array): boolean {
  try {
    Y.applyUpdate(doc, update)
    return true
  } catch {
    return false
  }
}

/** Whether the document, with this update, has all that the update builds on. */
function isReady(doc: Y.Doc, { structs }: Decoded): boolean {
  const ends = new Map<number, number>()
  const endOf = (client: number): number => ends.get(client) ?? Y.getState(doc.store, client)
  for (const struct of structs) {
    if (struct instanceof Y.Skip) continue
    const { client, clock } = struct.id
    if (clock > endOf(client)) return false
    ends.set(client, Math.max(endOf(client), clock + struct.length))
  }
  const isThere = (id: Y.ID | null): boolean => !id || id.clock < endOf(id.client)
  return structs.every(
    one => !(one instanceof Y.Item) || (isThere(one.origin) && isThere(one.rightOrigin)),
  )
}

/** An update ends with its deletions. A snapshot spells them the same way, and then has one byte more. */
function withoutDeletions(update: Uint8Array, { ds }: Decoded): Uint8Array {
  const { length } = Y.encodeSnapshot(Y.createSnapshot(ds, new Map()))
  const stripped = update.slice(0, update.length - length + 2)
  stripped[stripped.length - 1] = 0
  return stripped
}

/** The state vector of what these entries hold with no gap. */
export const vectorOf = (entries: Uint8Array[]): Uint8Array | undefined =>
  entries.length ? Y.encodeStateVectorFromUpdate(Y.mergeUpdates(entries)) : undefined
