// One app's run of sync. It keeps open the name that the state asks for, and tells views what changes.

import type { Changed } from '../core/contract.js'
import { merge, type PlainObject } from '../core/objects.js'
import { announceRefreshes } from '../core/refreshes.js'
import type { Update } from '../core/types.js'
import { watchTyping } from '../dom/typing.js'
import { encode } from '../storage/json.js'
import { watchComposition } from './caret.js'
import { nameIn } from './checks.js'
import { type Member, members } from './members.js'
import { reuse } from './model/merge.js'
import { expectShareable, parse } from './model/values.js'
import { Opened } from './opened.js'
import type { App, Options } from './types.js'

/** By name: what is left to save of it, once it has closed. It is opened again only after that. */
export type Closings = Map<string, Promise<Uint8Array | undefined>>

/** A name is closed if the state gives none, or if it has been forgotten. */
interface Choice {
  name: string | undefined
  opened: Opened | undefined
}

export class Session implements App {
  readonly Update: Update<PlainObject>
  readonly options: Options
  readonly defaults: PlainObject
  readonly #closings: Closings
  /** The members that anybody has read. The others change often, and are not worth a render. */
  readonly #watched: Set<Member>
  readonly #composition = watchComposition(() => this.opened?.takeIn())
  readonly #typing: ReturnType<typeof watchTyping> | undefined
  /** What the state asks for, and the same as of the last update that succeeded. */
  #current: Choice
  #committed: Choice
  #isStepOpen = false
  /** The members as the last render saw them. */
  #rendered = new Map<Member, unknown>()

  constructor(
    Update: Update<PlainObject>,
    options: Options,
    closings: Closings,
    watched: Set<Member>,
  ) {
    const shared = Object.fromEntries(options.keys.map(key => [key, Update.Defaults[key]]))
    this.Update = Update
    this.options = options
    this.defaults = parse(encode(shared) as string) as PlainObject
    this.#closings = closings
    this.#watched = watched
    this.#typing = options.groupTyping ? watchTyping() : undefined
    this.#committed = this.#current = this.#choose(nameIn(options, Update.State))
    Update.Hook({
      loading: () => this.opened?.status === 'loading',
      updating: () => {
        this.#isStepOpen = false
      },
      changing: ({ source, next }) => {
        for (const key of source ? [] : options.keys)
          expectShareable(key, next[key], Update.State[key])
      },
      preparing: () => this.#followName(),
      prepared: () => {
        this.#rendered = new Map(members.map(([member, read]) => [member, read(this.opened)]))
      },
      started: (state, changes = []) => this.#changed(state, changes),
      changed: (state, changes) => this.#changed(state, changes),
      // An edit is written after its render, and may be the first that can be undone.
      rendered: this.renderMembers,
    })
    announceRefreshes(Update as Update<unknown>, () => [...this.#rendered.values()])
  }

  get opened(): Opened | undefined {
    return this.#current.opened
  }

  /** The first state's value, as it was before anything could have mutated it. */
  defaultOf(key: string): unknown {
    const text = encode(this.defaults[key])
    return reuse(text && parse(text), this.Update.Defaults[key])
  }

  isComposing(): boolean {
    return this.#composition.isComposing()
  }

  travel(direction: 'undo' | 'redo'): void {
    this.#typing?.endRun()
    this.opened?.travel(direction)
  }

  stop(): void {
    this.#composition.stop()
    this.#typing?.stop()
    this.#close()
  }

  readonly renderMembers = (): void => {
    const isStale = members.some(
      ([member, read]) =>
        this.#watched.has(member) && read(this.opened) !== this.#rendered.get(member),
    )
    if (isStale) this.Update.Guard(this.Update)
  }

  onForgotten(opened: object): void {
    if (opened !== this.#committed.opened) return
    this.#close()
    this.Update.Guard(() => this.#resetKeys())
  }

  #choose(name: string | undefined): Choice {
    return { name, opened: name === undefined ? undefined : new Opened(name, this) }
  }

  #followName(): void {
    const before = this.#current
    const name = nameIn(this.options, this.Update.State)
    if (name === before.name) return
    this.Update.OnFailure(() => (this.#current = before))
    this.#current = this.#choose(name)
    this.#resetKeys()
  }

  #resetKeys(): void {
    const patch = Object.fromEntries(this.options.keys.map(key => [key, this.defaultOf(key)]))
    this.Update.Replace(state => merge(state, patch), { source: 'sync' })
  }

  #changed(state: PlainObject, changes: Changed<PlainObject>[]): void {
    const { name, opened } = this.#current
    // What an update that changes the name does to the keys is no edit, of either name.
    if (this.#current === this.#committed)
      opened?.changed(state, changes, isEdit => this.#startStep(isEdit))
    else this.#close()
    this.#committed = this.#current
    opened?.begin(this.#closings.get(name as string))
  }

  /** One update is one step for Undo, and so is a run of typing if that is grouped. */
  #startStep(isEdit: boolean): void {
    // An update of other keys, such as a clock's, does not end a run.
    if (this.#isStepOpen || (this.#typing && !isEdit)) return
    if (!this.#typing?.continuesRun()) this.opened?.model?.steps.stopCapturing()
    this.#isStepOpen = true
  }

  #close(): void {
    const { name, opened } = this.#committed
    this.#committed.opened = undefined
    if (!opened) return
    opened.begin(this.#closings.get(name as string))
    this.#closings.set(name as string, opened.close())
  }
}
