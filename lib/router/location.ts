// The app's address: its mode, its base, and the paths and links that lead from it.

import { readLocation, replaceLocation } from '../dom/location.js'
import { hashMode } from './modes/hash.js'
import { historyMode } from './modes/history.js'
import { memoryMode } from './modes/memory.js'
import { type Mode, rooted, tailOf } from './modes/mode.js'
import { segmentsOf } from './routes.js'
import type { Options } from './types.js'

export class AppLocation {
  mode: Mode
  /** Where a redirect leads. It counts as the address until its render succeeds or fails. */
  proposed: URL | undefined
  readonly #origin: string
  /** The base with a slash before it and none after. */
  readonly #prefix: string

  constructor({ base = '', mode = 'history' }: Options) {
    if (!/^(history|hash|memory)$/.test(mode)) {
      throw new TypeError(`The router's mode is history, hash or memory, not "${mode}".`)
    }
    const protocol = globalThis.location?.protocol
    const isServed = /^https?:$/.test(protocol)
    this.#origin = isServed ? new URL(location.href).origin : 'http://localhost'
    const hash = mode === 'hash' ? hashMode(this.#origin) : undefined
    this.#prefix = hash ? '' : `/${pathOf(base, isServed)}/`.replace(/\/+/g, '/').slice(0, -1)
    // A srcdoc iframe has no address of its own. A file or an extension's page can change only its hash.
    const canChange = hash ? protocol && !/^(about|blob|data):$/.test(protocol) : isServed
    this.mode =
      canChange && mode !== 'memory'
        ? (hash ?? historyMode)
        : memoryMode(new URL(`${this.#origin}${this.#prefix}/`), hash)
  }

  get current(): URL {
    return this.proposed ?? this.mode.read()
  }

  /** Moves to a request's address, which is then kept in memory. With none, it is outside the app. */
  serve(address: string | undefined): void {
    const url = new URL(address ? this.#origin + address : 'about:invalid')
    this.mode = memoryMode(url, this.mode.isHash ? this.mode : undefined)
  }

  /** An address's query, with what `url()` keeps. */
  searchOf(url: URL): string {
    const query = new URLSearchParams(url.search)
    for (const [key, value] of this.mode.extraQuery?.() ?? []) {
      if (!query.has(key)) query.set(key, value)
    }
    return `${query}`
  }

  /** The segments after the base, or `undefined` for a URL outside the app. */
  segmentsIn(url: URL): string[] | undefined {
    const base = segmentsOf(this.#prefix)
    const segments = segmentsOf(url.pathname.replace(/\/index\.html$/, ''))
    // Not by `origin`, which a blob: URL shares.
    const isOurs = `${url.protocol}//${url.host}` === this.#origin
    const isInside = isOurs && base.every((part, index) => part === segments[index])
    return isInside ? segments.slice(base.length) : undefined
  }

  hrefOf(path: string): string {
    const isRelative = /^[?#]/.test(path)
    const href = isRelative ? tailOf(this.urlOf(path)) : this.#prefix + rooted(path)
    return this.mode.toHref(withoutEmptyQuery(href))
  }

  urlOf(path: string): URL {
    const isRelative = /^[?#]/.test(path)
    const url = isRelative
      ? new URL(path, this.current)
      : this.#origin + this.#prefix + rooted(path)
    return new URL(withoutEmptyQuery(`${url}`))
  }

  /** Where a link's `href` leads, or `undefined` if it cannot lead into the app. */
  resolve(href: string): URL | undefined {
    try {
      return this.mode.fromHref(href, this.current)
    } catch {
      // A malformed link, such as "http://", leads nowhere.
      return undefined
    }
  }

  /** Returns the function that puts this address back. An entry of the history cannot be removed. */
  bookmark(): () => void {
    const { mode } = this
    const address = mode.isInMemory ? mode.read() : readLocation()
    return () => (mode.isInMemory ? mode.write(address) : replaceLocation(address))
  }

  /** `stateOfEntry` is asked only if the history gets a new entry. */
  go(url: URL, isReplacing?: boolean, stateOfEntry = (): unknown => null): void {
    this.proposed = undefined
    const isHere = spelling(url) === spelling(this.current)
    this.mode.write(url, isReplacing || isHere ? undefined : { state: stateOfEntry() })
  }
}

const withoutEmptyQuery = (href: string): string => href.replace(/^([^?#]*)\?(?=#|$)/, '$1')

/** A base may be relative to the page, or a whole URL, as Vite's `BASE_URL` is. */
function pathOf(base: string, isServed: boolean): string {
  if (!/^(\.\.?(\/|$)|https?:)/i.test(base)) return base
  const url = new URL(base, isServed ? document.baseURI : 'http://localhost')
  if (!isServed || url.origin === location.origin) return url.pathname
  throw new TypeError(`The router's base, ${base}, is on another site. Give a path, such as /app.`)
}

/** The same for two ways of writing one address. */
export function spelling({ pathname, searchParams, hash }: URL): string {
  return JSON.stringify([segmentsOf(pathname), [...searchParams].sort(), hash])
}
