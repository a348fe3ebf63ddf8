// The connection to a Hocuspocus server.

import { HocuspocusProvider, HocuspocusProviderWebsocket } from '@hocuspocus/provider'
import type { Awareness } from 'y-protocols/awareness'
import { listen } from '../core/listen.js'
import type { Report, Status, SyncOptions } from './types.js'

/** The provider's own waits grow to 30 seconds. */
const RETRY = { delay: 500, minDelay: 500, maxDelay: 2500 }
const ASK_AGAIN = 2000

/** Returns the function that closes it. */
export function linkServer(
  { name, server, token }: SyncOptions,
  awareness: Awareness,
  setStatus: (status: Status) => void,
  report: Report,
): () => void {
  const socket = new HocuspocusProviderWebsocket({ url: server as string, ...RETRY })
  let isRefused = false
  let timer: ReturnType<typeof setTimeout> | undefined

  /** Gives the connection up, without waiting for an answer that may never come. It then tries again. */
  function reconnect(): void {
    if (socket.status !== 'connected') return
    provider.onClose()
    socket.onClose({ event: { code: 1000, reason: '' } as CloseEvent })
    lost()
  }

  function lost(): void {
    // Otherwise those who are still there would count as old news when the server lists them again.
    for (const client of awareness.meta.keys())
      if (client !== awareness.clientID) awareness.meta.delete(client)
    if (!isRefused) setStatus('offline')
  }

  function reconnectSoon(): void {
    clearTimeout(timer)
    timer = setTimeout(reconnect, ASK_AGAIN)
  }

  const provider = new HocuspocusProvider({
    name,
    awareness,
    document: awareness.doc,
    websocketProvider: socket,
    token: async () => (typeof token === 'function' ? token() : (token ?? '')),

    onSynced() {
      clearTimeout(timer)
      isRefused = false
      // The others have forgotten this app, and take only a newer state.
      awareness.setLocalState(awareness.getLocalState())
      setStatus('online')
    },

    onClose() {
      queueMicrotask(lost)
      // The server may have closed only this document, and left the socket open.
      if (!isRefused) reconnectSoon()
    },

    onAuthenticationFailed({ reason }) {
      isRefused = true
      setStatus('refused')
      report('the server refused the token', reason)
      if (typeof token === 'function') reconnectSoon()
    },
  })
  provider.attach()
  const stopListening = listen([globalThis], ['offline'], reconnect)

  return () => {
    stopListening()
    provider.destroy()
    socket.destroy()
    clearTimeout(timer)
    // A retry that is already on a timer would open it again.
    socket.connect = async () => {}
  }
}
