// One socket to a Hocuspocus server, from opening it until it ends, for whatever reason.

import {
  type Awareness,
  applyAwarenessUpdate,
  encodeAwarenessUpdate,
  removeAwarenessStates,
} from 'y-protocols/awareness'
import * as Y from 'yjs'
import { encodeLive } from '../model/garbage.js'
import { SERVER } from '../origins.js'
import type { Report } from '../types.js'
import { type Kind, readMessage, writeMessage } from './messages.js'
import type { Unsent } from './unsent.js'

/** What every attempt needs. */
export interface Link {
  name: string
  server: string
  awareness: Awareness
  unsent: Unsent
  getToken(): unknown
  report: Report
}

export interface Progress {
  /** The server's data has arrived. */
  onSynced(): void
  /** The server has answered all that was sent. */
  onSettled(): void
  onAccess(isReadOnly: boolean): void
}

/** `dropped` is for an end with an upload unanswered, and `slow` for data that did not arrive in time. */
export type Ending = 'lost' | 'slow' | 'dropped' | 'too large' | 'refused'

/**
 * How long an answer may take, in each phase. The clock runs only while one is due, so the slow timers
 * of a hidden tab do no harm. A browser tells nothing of a download until all of it is there.
 */
const WAITS = { opening: 20_000, loading: 55_000, synced: 30_000 }
/** An upload gets as much longer as it takes at this speed. */
const BYTES_PER_MILLISECOND = 20

const TOO_LARGE = 1009
const [PING, PONG] = [9, 10]

interface Upload {
  size: number
  /** Whether it holds all that the server lacked. */
  isWhole: boolean
  confirm(): void
}

export class Attempt {
  readonly #link: Link
  readonly #progress: Progress
  readonly #onEnd: (ending: Ending) => void
  /** How many times the usual wait for data is allowed. */
  readonly #patience: number
  readonly #socket: WebSocket
  #phase: keyof typeof WAITS | 'ended' = 'opening'
  /** The server answers each upload, in order. */
  readonly #uploads: Upload[] = []
  /** `partial` once the server has dropped an upload, since it cannot use the later ones without it. */
  #sent: 'nothing' | 'partial' | 'all' = 'nothing'
  #deadline: number | undefined
  #timer: ReturnType<typeof setTimeout> | undefined

  /** It throws if the browser refuses the address. */
  constructor(link: Link, progress: Progress, patience: number, onEnd: (ending: Ending) => void) {
    this.#link = link
    this.#progress = progress
    this.#patience = patience
    this.#onEnd = onEnd
    this.#socket = new WebSocket(link.server.replace(/\/+$/, ''))
    this.#socket.binaryType = 'arraybuffer'
    this.#socket.onopen = () => this.#sendToken()
    this.#socket.onmessage = ({ data }) => this.#receive(new Uint8Array(data))
    this.#socket.onclose = ({ code }) => (code === TOO_LARGE ? this.end('too large') : this.#cut())
    // `close` follows, with as much of a reason as there is.
    this.#socket.onerror = () => {}
    link.awareness.doc.on('update', this.#sendUpdate)
    link.awareness.on('update', this.#sendPresence)
    this.#expectAnswer()
  }

  end(ending: Ending = 'lost'): void {
    if (this.#phase === 'ended') return
    const { awareness } = this.#link
    this.#phase = 'ended'
    clearTimeout(this.#timer)
    this.#socket.close()
    awareness.doc.off('update', this.#sendUpdate)
    awareness.off('update', this.#sendPresence)
    const others = [...awareness.meta.keys()].filter(client => client !== awareness.clientID)
    removeAwarenessStates(awareness, others, SERVER)
    // Otherwise those who are still there would count as old news when the server lists them again.
    for (const client of others) awareness.meta.delete(client)
    this.#onEnd(ending)
  }

  #cut(): void {
    this.end(this.#uploads.length ? 'dropped' : 'lost')
  }

  #expectAnswer(size = 0): void {
    const phase = this.#phase
    if (phase === 'ended') return
    const isOpening = phase === 'opening'
    this.#deadline ??= Date.now() + WAITS[phase] * (isOpening ? 1 : this.#patience)
    this.#deadline += size / BYTES_PER_MILLISECOND
    clearTimeout(this.#timer)
    this.#timer = setTimeout(
      () => this.end(isOpening ? 'lost' : 'slow'),
      this.#deadline - Date.now(),
    )
  }

  #send(kind: Kind, content: Uint8Array | string): void {
    if (this.#phase === 'ended' || this.#socket.readyState !== this.#socket.OPEN) return
    this.#socket.send(writeMessage(this.#link.name, kind, content) as Uint8Array<ArrayBuffer>)
    this.#expectAnswer(content.length)
  }

  async #sendToken(): Promise<void> {
    try {
      this.#send('token', String((await this.#link.getToken()) ?? ''))
    } catch (cause) {
      if (this.#phase !== 'ended') this.#link.report('the token function failed', cause)
      this.end()
    }
  }

  #upload(kind: 'lacked' | 'update', update: Uint8Array): void {
    const confirm = this.#link.unsent.send()
    this.#uploads.push({ size: update.length, isWhole: kind === 'lacked', confirm })
    this.#send(kind, update)
  }

  /** Until the server has said what it has, a change waits to go with all that it lacks. */
  readonly #sendUpdate = (update: Uint8Array, origin: unknown): void => {
    if (origin !== SERVER && this.#sent !== 'nothing') this.#upload('update', update)
  }

  /** Presence is renewed every 15 seconds, and the server echoes it. That shows that the line is alive. */
  readonly #sendPresence = (changes: Record<string, number[]>): void => {
    const { awareness } = this.#link
    if (this.#phase === 'opening' || !Object.values(changes).flat().includes(awareness.clientID))
      return
    this.#send('presence', encodeAwarenessUpdate(awareness, [awareness.clientID]))
  }

  #compare(): void {
    this.#send('has', Y.encodeStateVector(this.#link.awareness.doc))
  }

  #receive(bytes: Uint8Array): void {
    if (this.#phase === 'ended') return
    clearTimeout(this.#timer)
    this.#deadline = undefined
    try {
      if (bytes.length === 1 && bytes[0] === PING) this.#socket.send(Uint8Array.of(PONG))
      else this.#obey(readMessage(bytes))
    } catch (cause) {
      this.#link.report("the server's message is damaged, and was left out", cause)
    }
    const size = this.#uploads.reduce((sum, upload) => sum + upload.size, 0)
    if (this.#phase !== 'synced' || size) this.#expectAnswer(size)
  }

  #obey({ kind, content }: ReturnType<typeof readMessage>): void {
    const { awareness } = this.#link
    const text = (): string => new TextDecoder().decode(content)
    if (kind === 'token') this.#sendToken()
    else if (kind === 'admitted') this.#enter(text() === 'readonly')
    else if (kind === 'denied') this.#deny(text())
    else if (kind === 'closed') this.#cut()
    else if (kind === 'presence') applyAwarenessUpdate(awareness, content, SERVER)
    else if (kind === 'taken' || kind === 'dropped') this.#finishUpload(kind === 'taken')
    else if (kind === 'has') {
      if (this.#sent === 'nothing') this.#sent = 'all'
      this.#upload('lacked', encodeLive(awareness.doc, content))
    } else if (kind) {
      Y.applyUpdate(awareness.doc, content, SERVER)
      if (kind !== 'lacked' || this.#phase !== 'loading') return
      this.#phase = 'synced'
      this.#progress.onSynced()
    }
  }

  #enter(isReadOnly: boolean): void {
    const { awareness } = this.#link
    this.#phase = 'loading'
    this.#compare()
    // The others have forgotten this app, and take only a newer state.
    awareness.setLocalState(awareness.getLocalState())
    this.#progress.onAccess(isReadOnly)
  }

  /** Once it has taken the token, the server sends the same message if it cannot load the data. */
  #deny(reason: string): void {
    const isRefusal = this.#phase === 'opening'
    this.end(isRefusal ? 'refused' : 'lost')
    const problem = isRefusal
      ? 'the server refused the token'
      : 'the server could not open the data'
    this.#link.report(problem, isRefusal ? reason : undefined)
  }

  #finishUpload(isTaken: boolean): void {
    const { unsent, report } = this.#link
    const upload = this.#uploads.shift()
    if (!isTaken) {
      this.#sent = 'partial'
      this.#progress.onAccess(true)
      if (unsent.hasAny) report('the server dropped a change, since this user may only read')
    } else if (upload?.isWhole || this.#sent === 'all') {
      this.#sent = 'all'
      upload?.confirm()
    } else {
      // The user may write again, so what was dropped can go now.
      this.#progress.onAccess(false)
      this.#compare()
    }
    if (!this.#uploads.length) this.#progress.onSettled()
  }
}
