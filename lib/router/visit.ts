// A stay on one path: how far its guards have let the user in, what has loaded, and so what to draw.

import { isSameList } from '../core/objects.js'
import type { LoadError } from '../loading/answer.js'
import { type Definition, type Page, paramsOf } from './routes.js'
import type { Route } from './types.js'

export class Visit {
  /** The page's routes, outermost first. */
  readonly chain: Definition[]
  readonly params: Record<string, string>
  readonly path: string
  /** How many of those routes have let the user in. */
  admitted: number
  /** The current query. */
  search = ''
  /** The query that the last load was for. */
  requested: string | undefined
  isLoading = false
  hasData = false
  data: unknown
  error: LoadError | undefined
  /** What has gone wrong in the latest render. Each fault makes the next attempt draw less. */
  faults: Error[] = []
  /** The messages of the errors that the user or `OnError` has been told of. */
  readonly told = new Set<string>()
  private made: { route: Route<unknown>; from: unknown[] } | undefined

  constructor(
    readonly id: string,
    readonly page: Page | undefined,
    segments: string[],
  ) {
    this.chain = page?.chain ?? []
    this.path = `/${segments.join('/')}`
    this.params = paramsOf(page?.pattern ?? [], segments)
    const guarded = this.chain.findIndex(route => route.redirect)
    this.admitted = guarded < 0 ? this.chain.length : guarded
  }

  get isWaiting(): boolean {
    return this.admitted < this.chain.length
  }

  get isDue(): boolean {
    return !!this.page?.load && this.requested !== this.search
  }

  /** What keeps the page's own view from showing, the first cause first. */
  get failures(): Error[] {
    const isUnloaded = this.error && !this.hasData && !this.isDue && !this.isWaiting
    return isUnloaded ? [this.error as Error, ...this.faults] : this.faults
  }

  /** All that the page is drawn from, besides the state. */
  get inputs(): unknown[] {
    return [this, this.search, this.data, this.isDue || this.isLoading, this.error, this.isWaiting]
  }

  /** The same object until something in it changes, as `memo` needs. */
  get route(): Route<unknown> {
    const { path, params, search, data } = this
    const loading = this.isDue || this.isLoading
    const error = this.failures[0] ?? (loading ? undefined : this.error)
    const from = [search, data, loading, error]
    if (this.made && isSameList(from, this.made.from)) return this.made.route
    const query = Object.fromEntries(new URLSearchParams(search))
    const route = Object.defineProperties(
      { path, params, query },
      {
        // A copy, so that it can be edited to make a link.
        searchParams: { get: () => new URLSearchParams(search) },
        data: { value: data },
        loading: { value: loading },
        error: { value: error },
      },
    ) as Route<unknown>
    this.made = { route, from }
    return route
  }

  nearest<Key extends 'pending' | 'failed'>(key: Key): Definition[Key] {
    return this.chain.filter(route => route[key]).at(-1)?.[key]
  }

  /**
   * After a fault, `failed` is tried inside the layouts, and then nothing inside them. If that throws
   * too, a layout is to blame, so both are tried again without the innermost one.
   */
  private get retreat(): number {
    return Math.max(this.faults.length - 1, 0)
  }

  private get layouts(): Definition['layout'][] {
    return this.chain.slice(0, this.admitted).flatMap(route => route.layout ?? [])
  }

  get canRetreat(): boolean {
    return this.faults.length < 2 * (this.layouts.length + 1)
  }

  get showsFailure(): boolean {
    return this.failures.length > 0 && this.retreat % 2 === 0 && !!this.nearest('failed')
  }

  draw(state: unknown, mark: (content: unknown) => unknown): unknown {
    const { route, layouts } = this
    return layouts
      .slice(0, layouts.length - Math.floor(this.retreat / 2))
      .reduceRight((inner, layout) => layout?.(state, inner, route), mark(this.content(state)))
  }

  private content(state: unknown): unknown {
    if (this.showsFailure) return this.nearest('failed')?.(state, this.route as never)
    if (this.failures.length) return
    const isPending = this.isWaiting || (this.page?.load && !this.hasData)
    return (isPending ? this.nearest('pending') : this.page?.view)?.(state, this.route)
  }
}
