// One app's run of sync: it loads the data, links it to tabs and the server, and closes it again.

import * as Y from 'yjs'
import { isSameList, type PlainObject } from '../core/objects.js'
import { announceRefreshes } from '../core/refreshes.js'
import { report } from '../core/report.js'
import type { Update } from '../core/types.js'
import { encode } from '../storage/json.js'
import { watchComposition } from './caret.js'
import { readOldData } from './carry.js'
import { openDatabase } from './database.js'
import { Mirror } from './mirror.js'
import { importData, migrateModel, runMigration } from './model/migrate.js'
import { Model } from './model/model.js'
import { parse } from './model/values.js'
import { type Presence, sharePresence } from './presence.js'
import { linkServer } from './server.js'
import { linkTabs } from './tabs.js'
import type { Report, Status, SyncOptions } from './types.js'

export class Session {
  status: Status = 'loading'
  peers: PlainObject[] = []
  readonly ready: Promise<void>
  readonly #Update: Update<PlainObject>
  readonly #options: SyncOptions
  readonly #defaults: PlainObject
  readonly #mirror: Mirror
  readonly #composition = watchComposition(() => this.#takeIn())
  readonly #told = new Set<string>()
  readonly #stops: (() => unknown)[] = [this.#composition.stop]
  #model: Model | undefined
  /** The members as the last render saw them. */
  #rendered: unknown[] = []
  #isDue = false
  #isStopped = false

  constructor(Update: Update<PlainObject>, options: SyncOptions) {
    const shared = Object.fromEntries(options.keys.map(key => [key, Update.Defaults[key]]))
    this.#Update = Update
    this.#options = options
    this.#defaults = parse(encode(shared) as string) as PlainObject
    this.#mirror = new Mirror(Update, options, this.#defaults, this.#report)
    Update.Hook({
      loading: () => this.status === 'loading',
      prepared: () => {
        this.#rendered = this.#members()
      },
      // An edit is written after its render, and may be the first that can be undone.
      rendered: () => this.#renderMembers(),
    })
    announceRefreshes(Update as Update<unknown>, () => this.#rendered)
    this.ready = this.#start().catch(cause => this.#report('it could not start', cause))
  }

  get canUndo(): boolean {
    return !!this.#model?.steps.canUndo()
  }

  get canRedo(): boolean {
    return !!this.#model?.steps.canRedo()
  }

  travel(direction: 'undo' | 'redo'): void {
    const steps = this.#model?.steps
    const opposite = direction === 'undo' ? 'redo' : 'undo'
    if (steps?.[direction]()) this.#Update.OnFailure(() => steps[opposite]())
    this.#takeIn()
  }

  /** If the data is still loading, that goes on, so that the updates made until now are saved. */
  stop(): void {
    this.#isStopped = true
    if (this.status !== 'loading') this.#close()
    else this.ready.then(() => this.#close())
  }

  readonly #report: Report = (problem, cause) => {
    if (this.#told.has(problem)) return
    this.#told.add(problem)
    const reason = cause === undefined ? '' : ` (${cause})`
    report(this.#Update, new Error(`sync "${this.#options.name}": ${problem}${reason}`, { cause }))
  }

  async #start(): Promise<void> {
    const { name, text = [], version = 0, server } = this.#options
    const doc = new Y.Doc()
    const database = await openDatabase(`nanny-sync:${name}`, doc, this.#report)
    this.#stops.push(database.close)
    const model = new Model(doc, { defaults: this.#defaults, text, version, report: this.#report })
    this.#model = model
    this.status = server ? 'offline' : 'local'
    if (database.isNew) this.#carryIn(model)
    this.#checkVersions()
    if (this.#model) this.#mirror.attach(model)
    if (this.#isStopped) return
    doc.on('afterTransaction', ({ origin, changed }) => {
      if (changed.size && !model.isOwn(origin)) this.#takeInSoon()
    })
    this.#link(doc)
    this.#takeIn()
  }

  #link(doc: Y.Doc): void {
    const { name, server, presence: keys } = this.#options
    const presence: Presence | undefined =
      server || keys
        ? sharePresence(this.#Update, doc, keys ?? [], () => this.#showPeers(presence))
        : undefined
    const attempt = (what: string, link: () => () => void): void => {
      try {
        this.#stops.push(link())
      } catch (cause) {
        this.#report(`${what} cannot be reached`, cause)
      }
    }
    // A server tells every app who is there. Without one, the tabs tell each other.
    const betweenTabs = server ? undefined : presence?.awareness
    attempt('other tabs', () => linkTabs(`nanny-sync:${name}`, doc, betweenTabs, this.#report))
    if (!presence) return
    const setStatus = (status: Status): void => this.#setStatus(status)
    if (server)
      attempt('the server', () =>
        linkServer(this.#options, presence.awareness, setStatus, this.#report),
      )
    this.#stops.push(presence.stop)
  }

  #close(): void {
    this.#model = undefined
    this.#mirror.detach()
    for (const stop of this.#stops.splice(0).reverse()) stop()
  }

  #carryIn(model: Model): void {
    const { from, keys, migrate } = this.#options
    const data = from && readOldData(from, this.#defaults, this.#report)
    try {
      if (data)
        importData(
          model,
          keys,
          migrate ? runMigration({ ...this.#defaults, ...data }, migrate) : data,
        )
    } catch (cause) {
      this.#outdate('migrate failed', cause)
    }
  }

  #checkVersions(): void {
    const { keys, migrate } = this.#options
    const model = this.#model
    try {
      if (model?.versions.hasNewer)
        this.#outdate('the data is from a newer version of the app. Reload the page')
      else if (model && migrate) migrateModel(model, keys, migrate)
    } catch (cause) {
      this.#outdate('migrate failed', cause)
    }
  }

  /** The app goes on in memory. The links stay, so that what it wrote before still reaches others. */
  #outdate(problem: string, cause?: unknown): void {
    this.#model = undefined
    this.#mirror.detach()
    this.status = 'outdated'
    this.#report(problem, cause)
  }

  #takeInSoon(): void {
    if (!this.#isDue) queueMicrotask(() => this.#isDue && this.#takeIn())
    this.#isDue = true
  }

  #takeIn(): void {
    this.#isDue = false
    this.#checkVersions()
    if (!this.#composition.isComposing()) this.#mirror.show()
    this.#renderMembers()
  }

  #setStatus(status: Status): void {
    if (this.status === 'outdated' || this.#isStopped) return
    this.status = status
    // By the time that it is online, the page shows what the server had.
    this.#takeIn()
  }

  #showPeers(presence: Presence | undefined): void {
    const before = this.peers
    this.peers = presence?.peers() ?? before
    try {
      this.#Update()
    } catch (cause) {
      // Left in place, it would fail every later update.
      this.peers = before
      this.#report("the app failed on another person's presence", cause)
      this.#Update.Guard(this.#Update)
    }
  }

  #members(): unknown[] {
    return [this.status, this.peers, this.canUndo, this.canRedo]
  }

  #renderMembers(): void {
    if (!isSameList(this.#members(), this.#rendered)) this.#Update.Guard(this.#Update)
  }
}
