// The page that one path matches: how far its guards have let the user in, and what has loaded.

import { isSameList } from '../core/objects.js'
import type { LoadError } from '../loading/answer.js'
import type { Loaded, Subject } from '../loading/kept.js'
import type { Job } from '../loading/remote.js'
import { type Definition, type Page, paramsOf } from './routes.js'
import type { Route } from './types.js'

/** What a match takes from the app that runs the router. */
export interface RunningApp {
  /** Lays the guesses of `Send` over a page's data. */
  withGuesses(loaded: Loaded): unknown
  titleOf(match: Match): string | undefined
  isSending(): boolean
  /** The members that act, for a route of this match as it now is. */
  membersOf(match: Match): PropertyDescriptorMap
}

export class Match {
  readonly path: string
  readonly segments: string[]
  readonly params: Record<string, string>
  readonly #app: () => RunningApp
  #page: Page | undefined
  /** How many of the page's routes have let the user in. */
  #admitted = 0
  #search = ''
  /** The query that the last load was for. */
  #requested: string | undefined
  #isLoading = false
  #loaded: Loaded | undefined
  /** An answer that shows before its load has been started. */
  #recalled: Loaded | undefined
  /** What `keep` said of the data. */
  #owner: unknown[] | undefined
  #title: string | undefined
  #error: LoadError | undefined
  #faults: Error[] = []
  #made: { route: Route<unknown>; from: unknown[] } | undefined

  constructor(page: Page | undefined, segments: string[], app: () => RunningApp) {
    this.segments = segments
    this.path = `/${segments.join('/')}`
    this.params = paramsOf(page?.pattern ?? [], segments)
    this.#app = app
    this.define(page)
  }

  get page(): Page | undefined {
    return this.#page
  }

  /** The page's routes, outermost first. */
  get chain(): Definition[] {
    return this.#page?.chain ?? []
  }

  /** Those that have let the user in. */
  get admitted(): Definition[] {
    return this.chain.slice(0, this.#admitted)
  }

  get search(): string {
    return this.#search
  }

  get loaded(): Loaded | undefined {
    return this.#recalled ?? this.#loaded
  }

  get isRecalled(): boolean {
    return !!this.#recalled
  }

  get subject(): Subject {
    const key = [this.#page?.pattern.join('/'), JSON.stringify(this.segments), this.#search]
    return { key, keep: this.#page?.keep, owner: this.#owner ?? [] }
  }

  /** What has been thrown in the latest render. Each fault makes the next attempt draw less. */
  get faults(): readonly Error[] {
    return this.#faults
  }

  get isWaiting(): boolean {
    return this.#admitted < this.chain.length
  }

  /** Whether the page's own view has all that it needs. */
  get isReady(): boolean {
    return !this.isWaiting && (!this.#page?.load || !!this.loaded)
  }

  /** Whether it has all that it will get. A failure counts. */
  get isSettled(): boolean {
    return this.failures.length > 0 || !(this.isWaiting || this.route.loading)
  }

  get isDue(): boolean {
    return !!this.#page?.load && this.#requested !== this.#search
  }

  /** What keeps the page's own view from showing, the first cause first. */
  get failures(): readonly Error[] {
    const isUnloaded = this.#error && !this.#loaded && !this.isDue && !this.isWaiting
    return isUnloaded ? [this.#error as Error, ...this.#faults] : this.#faults
  }

  /** All that the page is drawn from, besides the state. */
  get inputs(): unknown[] {
    const { data, loading } = this.route
    return [this, this.#page, this.#search, data, loading, this.#error, this.isWaiting]
  }

  /** The same object until something in it changes, as `memo` needs. */
  get route(): Route<unknown> {
    const { path, params, search, loaded } = this
    const app = this.#app()
    const data = loaded && app.withGuesses(loaded)
    const loading = (this.isDue || this.#isLoading) && !this.#recalled?.isServed
    const error = this.failures[0] ?? (loading ? undefined : this.#error)
    const from = [app, search, data, loading, error, this.#title, this.#owner, app.isSending()]
    if (this.#made && isSameList(from, this.#made.from)) return this.#made.route
    const query = Object.fromEntries(new URLSearchParams(search))
    const route = Object.defineProperties(
      { path, params, query },
      {
        // A copy, so that it can be edited to make a link.
        searchParams: { get: () => new URLSearchParams(search) },
        title: { get: () => this.#app().titleOf(this) },
        data: { value: data },
        loading: { value: loading },
        error: { value: error },
        ...app.membersOf(this),
      },
    ) as Route<unknown>
    this.#made = { route, from }
    return route
  }

  /** Takes a page's definition, or a newer one. The data stays, and is loaded again. */
  define(page: Page | undefined): void {
    this.#page = page
    this.#requested = this.#error = undefined
    this.#isLoading = false
    if (!page?.load) this.#loaded = undefined
    const guarded = this.chain.findIndex(route => route.redirect)
    this.admit(guarded < 0 ? this.chain.length : guarded)
  }

  admit(count: number): void {
    this.#admitted = count
  }

  setSearch(search: string): void {
    if (search !== this.#search) this.#recalled = undefined
    this.#search = search
  }

  noteTitle(): void {
    this.#title = this.#app().titleOf(this)
  }

  /** If the data was someone else's, it goes. It then returns the function that brings that back. */
  changeOwner(owner: unknown[]): (() => void) | undefined {
    this.#owner ??= owner
    if (isSameList(owner, this.#owner)) return
    const before = [this.#owner, this.#loaded, this.#requested, this.#error] as const
    this.#owner = owner
    this.#loaded = this.#recalled = this.#requested = this.#error = undefined
    return () => {
      ;[this.#owner, this.#loaded, this.#requested, this.#error] = before
    }
  }

  /** Shows an answer until a load is started. It says whether that is another one than before. */
  recall(recalled: Loaded | undefined): boolean {
    const isNew = recalled !== this.#recalled
    this.#recalled = recalled
    return isNew
  }

  addFault(error: Error): void {
    this.#faults.push(error)
  }

  clearFaults(): void {
    this.#faults = []
  }

  /** Its `update` threw. That counts as a load that failed. */
  failToEnter(error: Error): void {
    this.#error = error
    this.#requested = this.#search
  }

  /** Before a reload. Data that the view throws on is not worth showing again. */
  retry(): void {
    if (this.#faults.length) this.#loaded = undefined
    this.#error = undefined
    this.clearFaults()
  }

  /** Returns the recalled answer, if one is showing. */
  startLoading(): Loaded | undefined {
    const recalled = this.#recalled
    this.#loaded = this.loaded
    this.#requested = this.#search
    this.#isLoading = !recalled?.isServed
    this.#error = this.#recalled = undefined
    return recalled
  }

  stopLoading(): void {
    this.#requested = undefined
    this.#isLoading = false
  }

  readonly settle: Job['settle'] = ({ error, value, isLast }, isWithdrawn) => {
    this.#isLoading &&= !isLast
    this.#error = error
    if (isWithdrawn) this.#loaded = undefined
    if (!error) this.#loaded = { value }
  }
}
