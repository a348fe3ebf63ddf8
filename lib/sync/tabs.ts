// Passes changes between the tabs of one device.

import { type Awareness, applyAwarenessUpdate, encodeAwarenessUpdate } from 'y-protocols/awareness'
import * as Y from 'yjs'
import { encodeLive } from './model/garbage.js'
import { isMadeOnDevice, RELAY, TAB } from './origins.js'
import type { Report } from './types.js'

interface Message {
  update?: Uint8Array
  /** Whether the update is only passed on, and is no edit of the sender's. */
  isRelayed?: boolean
  presence?: Uint8Array
  /** What the sender has, so that others can send what it lacks. */
  has?: Uint8Array
  isNew?: boolean
  /** The device's copy is being removed. */
  forget?: boolean
}

export interface Tabs {
  forget(): void
  stop(): void
}

/** With an `awareness`, presence is passed on too. */
export function linkTabs(
  name: string,
  doc: Y.Doc,
  awareness: Awareness | undefined,
  { report, onForget }: { report: Report; onForget(): void },
): Tabs {
  const channel = new BroadcastChannel(name)
  const post = (message: Message): void => channel.postMessage(message)
  // In Node, an open channel would keep the process running.
  ;(channel as { unref?(): void }).unref?.()

  function sendUpdate(update: Uint8Array, origin: unknown): void {
    if (origin !== TAB && origin !== RELAY) post({ update, isRelayed: !isMadeOnDevice(origin) })
  }

  function sendPresence(_changes?: unknown, origin?: unknown): void {
    if (awareness && origin !== channel)
      post({ presence: encodeAwarenessUpdate(awareness, [doc.clientID]) })
  }

  channel.onmessage = ({ data }: MessageEvent<Message>) => {
    try {
      if (data.forget) onForget()
      if (data.update) Y.applyUpdate(doc, data.update, data.isRelayed ? RELAY : TAB)
      if (data.presence && awareness) applyAwarenessUpdate(awareness, data.presence, channel)
      // A tab may hold changes that have not reached IndexedDB yet.
      if (data.has) post({ update: encodeLive(doc, data.has), isRelayed: true })
      if (!data.isNew) return
      post({ has: Y.encodeStateVector(doc) })
      sendPresence()
    } catch (cause) {
      report("another tab's message is damaged, and was left out", cause)
    }
  }
  doc.on('update', sendUpdate)
  awareness?.on('update', sendPresence)
  post({ has: Y.encodeStateVector(doc), isNew: true })
  sendPresence()

  return {
    forget: () => post({ forget: true }),
    stop() {
      doc.off('update', sendUpdate)
      awareness?.off('update', sendPresence)
      channel.onmessage = () => {}
      channel.close()
    },
  }
}
