// The address is in the page's hash: /shop/#/teas/assam

import { readLocation, sharers } from '../../dom/location.js'
import { historyMode } from './history.js'
import { type Mode, rooted, tailOf } from './mode.js'

export function hashMode(origin: string): Mode {
  const fromHash = (hash: string): URL => new URL(origin + rooted(hash.replace(/^#!?/, '')))
  const ownPage = (): string => readLocation().href.split('#')[0] as string

  return {
    isHash: true,
    read: () => fromHash(readLocation().hash),
    write: (url, entry) => historyMode.write(new URL(`#${tailOf(url)}`, readLocation()), entry),
    // Under `<base href>`, a bare hash would lead to the base's page.
    toHref: path => `${document.querySelector('base[href]') ? ownPage() : ''}#${path}`,

    fromHref(href, current) {
      if (/^#!?\//.test(href)) return fromHash(href)
      if (href[0] === '#') return new URL(href, current)
      // A link that spells out this page's own address before the hash.
      const [page, hash] = new URL(href, document.baseURI).href.split(/(?=#!?\/)/)
      return hash && page === ownPage() ? fromHash(hash) : undefined
    },

    extraQuery() {
      const kept = sharers().flatMap(({ keys }) => keys ?? [])
      return [...readLocation().searchParams].filter(([key]) => kept.includes(key))
    },
  }
}
