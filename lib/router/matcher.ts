// Which match the address stands for.

import type { AppLocation } from './location.js'
import { Match, type RunningApp } from './match.js'
import { type Definition, findPage, isCatchAll, type Page, pagesOf, segmentsOf } from './routes.js'

export class Matcher {
  pages: Page[] = []
  app: RunningApp
  readonly #location: AppLocation
  /** By path. A match goes on if the address comes back to it before the next render is over. */
  readonly #known = new Map<string, Match>()

  constructor(location: AppLocation, app: RunningApp) {
    this.#location = location
    this.app = app
  }

  get current(): Match {
    const url = this.#location.current
    const match = this.#known.get(this.#idOf(url)) ?? this.matchOf(url)
    this.#known.set(this.#idOf(url), match)
    match.setSearch(this.#location.searchOf(url))
    return match
  }

  /** Whether some page can be late, for its data or for a guard. */
  get canWait(): boolean {
    return this.pages.some(page => page.load || page.chain.some(route => route.redirect))
  }

  /** A new match, which nothing has entered. */
  matchOf(url: URL): Match {
    const segments = this.#location.segmentsIn(url) ?? segmentsOf(url.pathname)
    const match = new Match(this.#pageAt(url), segments, () => this.app)
    match.setSearch(this.#location.searchOf(url))
    return match
  }

  /** Whether a route is meant for the address. The bare `*` is for all that is not found. */
  get isFound(): boolean {
    const { page } = this.current
    return (
      !!page && `${page.pattern}` !== '*' && !!this.#location.segmentsIn(this.#location.current)
    )
  }

  isCurrentPath(url: URL): boolean {
    return this.#idOf(url) === this.#idOf(this.#location.current)
  }

  /** Call once a render has succeeded. */
  keepOnly(match?: Match): void {
    for (const [id, known] of this.#known) if (known !== match) this.#known.delete(id)
  }

  define(routes: readonly Definition[]): void {
    if (!Array.isArray(routes)) throw new TypeError('The routes must be a list: [{ path, view }].')
    this.pages = pagesOf(routes)
    const url = this.#location.current
    const [match, page] = [this.#known.get(this.#idOf(url)), this.#pageAt(url)]
    const isSamePath = page && page.pattern.join('/') === match?.page?.pattern.join('/')
    if (isSamePath) match.define(page)
    else this.#known.clear()
  }

  #pageAt(url: URL): Page | undefined {
    const segments = this.#location.segmentsIn(url)
    return segments ? findPage(this.pages, segments) : this.pages.find(isCatchAll)
  }

  #idOf(url: URL): string {
    return JSON.stringify(this.#location.segmentsIn(url) ?? url.pathname)
  }
}
