// The address is only a variable: for a widget, a server, or a frame that has no address of its own.

import type { Mode } from './mode.js'

/** Given the hash mode that it stands in for, it spells links as that does. */
export function memoryMode(first: URL, hash?: Mode): Mode {
  let address = first
  return {
    isHash: !!hash,
    isInMemory: true,
    read: () => address,
    write(url) {
      address = url
    },
    toHref: path => (hash ? `#${path}` : path),
    fromHref: hash?.fromHref ?? ((href, current) => new URL(href, current)),
  }
}
