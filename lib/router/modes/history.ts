// The address is the page's own: /shop/teas/assam

import { pushLocation, readLocation, replaceLocation, sharers } from '../../dom/location.js'
import type { Mode } from './mode.js'

export const historyMode: Mode = {
  read: readLocation,
  toHref: path => path,
  fromHref: (href, current) =>
    new URL(href, document.querySelector('base[href]') ? document.baseURI : current),

  write(url, entry) {
    for (const sharer of sharers()) sharer.leaving?.(url)
    if (entry) pushLocation(url, entry.state)
    else replaceLocation(url)
    for (const sharer of sharers()) sharer.arrived?.()
  },
}
