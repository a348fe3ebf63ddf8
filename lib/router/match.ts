// The page that one path matches: how far its guards have let the user in, and what has loaded.

import { isSameList } from '../core/objects.js'
import type { LoadError } from '../loading/answer.js'
import type { Job } from '../loading/loads.js'
import { type Definition, type Page, paramsOf } from './routes.js'
import type { Route } from './types.js'

/** What a match takes from the app that runs the router. */
export interface RunningApp {
  /** Lays the guesses of `Send` over a page's data. */
  withGuesses(data: unknown): unknown
  titleOf(match: Match): string | undefined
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
  #loaded: { value: unknown } | undefined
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

  get loaded(): { value: unknown } | undefined {
    return this.#loaded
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
    return !this.isWaiting && (!this.#page?.load || !!this.#loaded)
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
    const { path, params, search } = this
    const data = this.#loaded && this.#app().withGuesses(this.#loaded.value)
    const loading = this.isDue || this.#isLoading
    const error = this.failures[0] ?? (loading ? undefined : this.#error)
    const from = [search, data, loading, error]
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
    this.#search = search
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

  startLoading(): void {
    this.#requested = this.#search
    this.#isLoading = true
    this.#error = undefined
  }

  stopLoading(): void {
    this.#requested = undefined
    this.#isLoading = false
  }

  readonly settle: Job['settle'] = ({ error, value, isLast }) => {
    this.#isLoading &&= !isLast
    this.#error = error
    if (!error) this.#loaded = { value }
  }
}
