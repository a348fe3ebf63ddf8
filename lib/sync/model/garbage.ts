// Values that have been replaced or removed. Yjs drops them by itself, unless Undo has held them.

import * as Y from 'yjs'

type Step = Y.UndoManager['undoStack'][number]

const holdsData = (struct: Y.AbstractStruct): struct is Y.Item =>
  struct instanceof Y.Item && !(struct.content instanceof Y.ContentType)

/** What the document has beyond a state vector. Only this tab can undo, so what Undo holds is left out. */
export function encodeLive(doc: Y.Doc, since?: Uint8Array): Uint8Array {
  const { store } = doc
  const { pendingStructs, pendingDs } = store
  const held = new Map<Y.Item, Y.Item['content']>()
  for (const structs of store.clients.values()) {
    for (const struct of structs) {
      if (!struct.deleted || !holdsData(struct) || !struct.keep) continue
      held.set(struct, struct.content)
      struct.content = new Y.ContentDeleted(struct.length)
    }
  }
  // What still waits for a missing part would make the whole update look incomplete.
  store.pendingStructs = store.pendingDs = null
  try {
    return Y.encodeStateAsUpdate(doc, since)
  } finally {
    Object.assign(store, { pendingStructs, pendingDs })
    for (const [item, content] of held) item.content = content
  }
}

/** Roughly how many bytes a transaction has deleted. Call it in `afterTransaction`. */
export function deletedSize(transaction: Y.Transaction): number {
  let size = 0
  Y.iterateDeletedStructs(transaction, transaction.deleteSet, struct => {
    if (!holdsData(struct)) return
    const { content } = struct
    if (content instanceof Y.ContentString) size += content.str.length
    else for (const part of content.getContent().flat()) size += part?.length | 0
  })
  return size
}

/** Returns a function that trims the history, and lets go of every value that no step can bring back. */
export function createSweeper(steps: Y.UndoManager, limit: number): () => void {
  const { doc } = steps
  let known: Step[] = []

  function release(transaction: Y.Transaction, ranges: Step['deletions']): void {
    Y.iterateDeletedStructs(transaction, ranges, struct => {
      if (!struct.deleted || !holdsData(struct)) return
      struct.keep = false
      struct.gc(doc.store, false)
    })
  }

  return () => {
    steps.undoStack.splice(0, steps.undoStack.length - limit)
    const current = new Set([...steps.undoStack, ...steps.redoStack])
    const dropped = known.filter(step => !current.has(step))
    const latest = steps.undoStack.at(-1)
    // A step that is still growing, as typing makes it, may have replaced values of its own.
    const growing = latest && known.includes(latest) ? latest : undefined
    known = [...current]
    if (!dropped.length && !growing) return
    doc.transact(transaction => {
      for (const { deletions } of dropped) release(transaction, deletions)
      if (growing && !steps.canRedo()) release(transaction, growing.insertions)
    })
  }
}
