// Who else is here, and what each of them shows of their state.

import { Awareness } from 'y-protocols/awareness'
import type * as Y from 'yjs'
import { listen } from '../core/listen.js'
import { isPlainObject, type PlainObject } from '../core/objects.js'
import type { Update } from '../core/types.js'
import { encode } from '../storage/json.js'
import { reuse } from './model/merge.js'
import { parse } from './model/values.js'

export interface Presence {
  awareness: Awareness
  /** Call after each change of the state. */
  tell(): void
  stop(): void
}

export function sharePresence(
  Update: Update<PlainObject>,
  doc: Y.Doc,
  keys: readonly string[],
  onChange: (peers: PlainObject[]) => void,
): Presence {
  const awareness = new Awareness(doc)
  let peers: PlainObject[] = []

  /** Only the listed keys are taken from a peer. One that it lacks gets its default. */
  const partOf = (state: PlainObject): PlainObject =>
    Object.fromEntries(
      keys.map(key => [key, (Object.hasOwn(state, key) ? state : Update.Defaults)[key]]),
    )

  function tell(): void {
    const text = encode(partOf(Update.State))
    if (text !== awareness.getLocalState()?.text) awareness.setLocalState({ text })
  }

  function readPeer([client, state]: [number, PlainObject]): PlainObject[] {
    try {
      const data = client === awareness.clientID ? undefined : parse(state.text as string)
      return isPlainObject(data) ? [partOf(data)] : []
    } catch {
      // A peer that sends nonsense is not shown.
      return []
    }
  }

  awareness.on('change', () => {
    const before = peers
    peers = reuse([...awareness.getStates()].flatMap(readPeer), peers) as PlainObject[]
    if (peers !== before) onChange(peers)
  })
  Update.Guard(tell)
  const stopListening = listen([globalThis], ['pagehide', 'pageshow'], ({ type }) =>
    type === 'pageshow' ? tell() : awareness.setLocalState(null),
  )

  return {
    awareness,
    tell,
    stop() {
      stopListening()
      awareness.destroy()
    },
  }
}
