// The app's address as an ordinary URL, wherever it is kept: in the path, in the hash or in memory.

import { sharers, writeLocation } from '../dom/location.js'
import { segmentsOf } from './routes.js'
import type { Options } from './types.js'

export interface Address {
  isHash: boolean
  isInMemory: boolean
  /** Whether the address is the page's own URL, whose anchors the browser can handle. */
  isReal(): boolean
  current(): URL
  /** The current query, with what `url()` keeps. */
  query(): URLSearchParams
  /** The segments after the base, or `undefined` for a URL outside the app. */
  segmentsIn(url: URL): string[] | undefined
  /** What to put in a link's `href` for a path. */
  hrefOf(path: string): string
  /** Where a path leads. */
  urlOf(path: string): URL
  /** Where a link's `href` leads, or `undefined` if it cannot lead into the app. */
  resolve(href: string): URL | undefined
  go(url: URL, isReplacing?: boolean): void
  /** Acts as if this were the address, until `go` or a call with nothing. */
  propose(url?: URL): void
  /** Call when the browser has changed the address itself. */
  forget(): void
}

export function createAddress({ base = '', mode = 'history' }: Options): Address {
  if (!/^(history|hash|memory)$/.test(mode)) {
    throw new TypeError(`The router's mode is history, hash or memory, not "${mode}".`)
  }
  const protocol = globalThis.location?.protocol
  const isServed = /^https?:$/.test(protocol)
  const origin = isServed ? new URL(location.href).origin : 'http://localhost'
  const isHash = mode === 'hash'
  const baseSegments = isHash ? [] : segmentsOf(base)
  const prefix = isHash ? '' : `/${base}/`.replace(/\/+/g, '/').slice(0, -1)
  // A srcdoc iframe has no address of its own. A file or an extension's page can change only its hash.
  const hasHash = !!protocol && !/^(about|blob|data):$/.test(protocol)
  const isInMemory = mode === 'memory' || !(isHash ? hasHash : isServed)
  /** Holds the address in memory mode, and whenever the browser has refused a change. */
  let remembered = isInMemory ? new URL(`${origin}${prefix}/`) : undefined
  let proposed: URL | undefined

  // With more than one leading slash, a path would name another site.
  const rooted = (path: string): string => path.replace(/^[^!-\uffff]*[/\\\s]*/, '/')
  const fromHash = (hash: string): URL => new URL(origin + rooted(hash.replace(/^#!?/, '')))
  const current = (): URL =>
    proposed ?? remembered ?? (isHash ? fromHash(location.hash) : new URL(location.href))
  const isReal = (): boolean => !isHash && !remembered
  const ownPage = (): string => location.href.split('#')[0] as string
  const tail = (url: URL): string => url.pathname + url.search + url.hash

  function hrefOf(path: string): string {
    const full = /^[?#]/.test(path) ? tail(new URL(path, current())) : prefix + rooted(path)
    if (!isHash) return full
    // Under `<base href>`, a bare hash would lead to the base's page.
    const hasBase = !isInMemory && document.querySelector('base[href]')
    return `${hasBase ? ownPage() : ''}#${full}`
  }

  const urlOf = (path: string): URL => resolve(hrefOf(path)) as URL

  function query(): URLSearchParams {
    const parameters = new URLSearchParams(current().search)
    if (!isHash || isInMemory) return parameters
    const kept = [...sharers()].flatMap(({ keys }) => keys ?? [])
    for (const [key, value] of new URLSearchParams(location.search)) {
      if (kept.includes(key) && !parameters.has(key)) parameters.set(key, value)
    }
    return parameters
  }

  function resolve(href: string): URL | undefined {
    try {
      return parse(href)
    } catch {
      // A malformed link, such as "http://", leads nowhere.
      return undefined
    }
  }

  function parse(href: string): URL | undefined {
    if (isHash && /^#!?\//.test(href)) return fromHash(href)
    if (!isHash || href[0] === '#') return new URL(href, isReal() ? document.baseURI : current())
    // A link that spells out this page's own address before the hash.
    const [page, hash] = new URL(href, document.baseURI).href.split(/(?=#!?\/)/)
    return hash && page === ownPage() ? fromHash(hash) : undefined
  }

  function segmentsIn(url: URL): string[] | undefined {
    const segments = segmentsOf(url.pathname.replace(/\/index\.html$/, ''))
    const isInside =
      url.origin === origin && baseSegments.every((part, index) => part === segments[index])
    return isInside ? segments.slice(baseSegments.length) : undefined
  }

  function go(url: URL, isReplacing?: boolean): void {
    proposed = undefined
    if (isInMemory) {
      remembered = url
      return
    }
    const target = isHash ? new URL(`#${tail(url)}`, location.href) : url
    for (const sharer of sharers()) sharer.leaving?.(target)
    const isHere = spelling(url) === spelling(current())
    remembered = writeLocation(target, isReplacing || isHere) ? undefined : url
    if (!remembered) for (const sharer of sharers()) sharer.arrived?.()
  }

  function forget(): void {
    if (!isInMemory) remembered = undefined
  }

  function propose(url?: URL): void {
    proposed = url
  }

  return {
    isHash,
    isInMemory,
    isReal,
    current,
    query,
    segmentsIn,
    hrefOf,
    urlOf,
    resolve,
    go,
    propose,
    forget,
  }
}

/** The same for two ways of writing one address. */
export function spelling({ pathname, searchParams, hash }: URL): string {
  return JSON.stringify([segmentsOf(pathname), [...searchParams].sort(), hash])
}
