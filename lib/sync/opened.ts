// One open name: it loads the data, links it to tabs and the server, and closes it again. Nothing
// happens before `begin`, so one that is made for an update that then fails can just be dropped.

import type * as Y from 'yjs'
import type { Changed } from '../core/contract.js'
import type { PlainObject } from '../core/objects.js'
import { report } from '../core/report.js'
import { carryIn } from './carry.js'
import { Database } from './device/database.js'
import { Connection } from './line/connection.js'
import { Unsent } from './line/unsent.js'
import { Mirror } from './mirror.js'
import { migrateModel } from './model/migrate.js'
import { Model } from './model/model.js'
import { isMadeOnDevice } from './origins.js'
import { type Presence, sharePresence } from './presence.js'
import { linkTabs, type Tabs } from './tabs.js'
import { TokenSource } from './token.js'
import type { App, Report, Status } from './types.js'

export class Opened {
  readonly ready: Promise<void>
  peers: PlainObject[] = []
  /** It is there once the data has loaded, and goes if the app cannot use that data. */
  model: Model | undefined
  readonly #name: string
  readonly #app: App
  readonly #mirror: Mirror
  readonly #database: Database
  readonly #token: TokenSource
  readonly #told = new Set<string>()
  #begin: ((handedOver?: Promise<Uint8Array | undefined>) => void) | undefined
  #phase: 'loading' | 'loaded' | 'outdated' = 'loading'
  #unsent: Unsent | undefined
  #connection: Connection | undefined
  #presence: Presence | undefined
  #tabs: Tabs | undefined
  #isDue = false
  #isClosed = false

  constructor(name: string, app: App) {
    this.#name = name
    this.#app = app
    this.#mirror = new Mirror(app, this.#report)
    this.#token = new TokenSource(app)
    this.#database = new Database(`nanny-sync:${name}`, {
      report: this.#report,
      onChange: app.renderMembers,
      onDeleted: () => app.onForgotten(this),
    })
    this.ready = new Promise<Uint8Array | undefined>(resolve => {
      this.#begin = resolve
    })
      .then(handedOver => this.#load(handedOver))
      .catch(cause => this.#report('it could not start', cause))
  }

  get status(): Status {
    if (this.#phase !== 'loaded') return this.#phase
    return this.#app.options.server ? (this.#connection?.status ?? 'offline') : 'local'
  }

  get isUnsaved(): boolean {
    return this.#mirror.hasEarlyEdits || this.#database.isUnsaved
  }

  get isUnsent(): boolean {
    if (!this.#app.options.server) return false
    return this.#unsent?.hasAny ?? (this.#mirror.hasEarlyEdits || this.#database.notes.hasUnsent)
  }

  get isConnecting(): boolean {
    return !!this.#app.options.server && (this.#connection?.isConnecting ?? true)
  }

  get isReadOnly(): boolean {
    return !!this.#connection?.isReadOnly
  }

  /** `handedOver` is what `close` gave when this name was last open. A second call does nothing. */
  begin(handedOver?: Promise<Uint8Array | undefined>): void {
    this.#begin?.(handedOver)
  }

  changed(
    state: PlainObject,
    changes: Changed<PlainObject>[],
    startStep: (isEdit: boolean) => void,
  ): void {
    // First, so that nothing more goes out under a token that the state no longer gives.
    if (this.#token.hasChanged()) this.#connection?.connect()
    this.#mirror.share(state, changes, startStep)
    this.#presence?.tell()
  }

  travel(direction: 'undo' | 'redo'): void {
    const { model } = this
    const opposite = direction === 'undo' ? 'redo' : 'undo'
    if (model?.travel(direction)) this.#app.Update.OnFailure(() => model.travel(opposite))
    this.takeIn()
  }

  /** Shows what others have changed. */
  takeIn(): void {
    this.#isDue = false
    if (this.#isClosed) return
    this.#checkVersions()
    if (!this.#app.isComposing()) this.#mirror.show()
    this.#app.renderMembers()
  }

  /** If the data is still loading, that goes on, so that the updates made until now are saved. */
  async close(): Promise<Uint8Array | undefined> {
    this.#isClosed = true
    this.#presence?.stop()
    this.#connection?.close()
    this.#tabs?.stop()
    if (this.#phase === 'loading') await this.ready
    this.model = undefined
    this.#mirror.detach()
    return this.#database.close()
  }

  /** Removes this device's copy. */
  forget(): Promise<void> {
    this.#tabs?.forget()
    this.#mirror.detach()
    const deleting = this.#database.delete()
    this.#app.onForgotten(this)
    return deleting
  }

  readonly #report: Report = (problem, cause) => {
    if (this.#told.has(problem)) return
    this.#told.add(problem)
    const reason = cause === undefined ? '' : ` (${cause})`
    report(this.#app.Update, new Error(`sync "${this.#name}": ${problem}${reason}`, { cause }))
  }

  async #load(handedOver: Uint8Array | undefined): Promise<void> {
    const { options, defaults } = this.#app
    const { text = [], version = 0, server } = options
    const database = this.#database
    await database.load(handedOver)
    if (database.isDeleted) return
    const { doc, notes, isNew } = database
    const model = new Model(doc, { defaults, text, version, report: this.#report })
    this.model = model
    this.#phase = 'loaded'
    if (isNew) notes.hasUnsent = false
    if (server) this.#countUnsent(doc, new Unsent(notes))
    if (isNew) this.#migrating(() => carryIn(model, this.#app, this.#report))
    this.#checkVersions()
    if (this.model) this.#mirror.attach(model)
    if (this.#isClosed) return
    doc.on('afterTransaction', ({ origin, changed }) => {
      if (changed.size && !model.isOwn(origin)) this.#takeInSoon()
    })
    this.#link(doc)
    this.takeIn()
  }

  #countUnsent(doc: Y.Doc, unsent: Unsent): void {
    this.#unsent = unsent
    doc.on('update', (_update, origin) => isMadeOnDevice(origin) && unsent.add())
  }

  #link(doc: Y.Doc): void {
    const { Update, options } = this.#app
    const { server, presence: keys } = options
    const [name, report, unsent] = [this.#name, this.#report, this.#unsent]
    if (server || keys) this.#presence = sharePresence(Update, doc, keys ?? [], this.#showPeers)
    const awareness = this.#presence?.awareness
    try {
      // A server tells every app who is there. Without one, the tabs tell each other.
      const events = { report, onForget: () => this.#abandon() }
      this.#tabs = linkTabs(`nanny-sync:${name}`, doc, server ? undefined : awareness, events)
    } catch (cause) {
      report('other tabs cannot be reached', cause)
    }
    if (!server || !awareness || !unsent) return
    const link = { name, server, awareness, unsent, report, getToken: () => this.#token.ask() }
    // By the time that it is online, the page shows what the server had.
    const onChange = (): void => (this.#isDue ? this.takeIn() : this.#app.renderMembers())
    this.#connection = new Connection(link, typeof options.token === 'function', onChange)
    this.#connection.connect()
  }

  /** Another tab is removing this device's copy. */
  #abandon(): void {
    this.#database.abandon()
    this.#app.onForgotten(this)
  }

  #checkVersions(): void {
    const { keys, migrate } = this.#app.options
    const { model } = this
    if (model?.versions.hasNewer) {
      this.#outdate('the data is from a newer version of the app. Reload the page')
    } else if (model && migrate) this.#migrating(() => migrateModel(model, keys, migrate))
  }

  #migrating(work: () => void): void {
    try {
      work()
    } catch (cause) {
      this.#outdate('migrate failed', cause)
    }
  }

  /** The app goes on in memory. The links stay, so that what it wrote before still reaches others. */
  #outdate(problem: string, cause?: unknown): void {
    this.model = undefined
    this.#mirror.detach()
    this.#phase = 'outdated'
    this.#report(problem, cause)
  }

  #takeInSoon(): void {
    if (!this.#isDue) queueMicrotask(() => this.#isDue && this.takeIn())
    this.#isDue = true
  }

  readonly #showPeers = (peers: PlainObject[]): void => {
    if (this.#isClosed) return
    const { Update } = this.#app
    const before = this.peers
    try {
      Update.Batch(() => {
        this.peers = peers
        // Left in place, what the View throws on would fail every later update.
        Update.OnFailure(() => (this.peers = before))
        Update()
      })
    } catch (cause) {
      this.#report("the app failed on another person's presence", cause)
    }
  }
}
