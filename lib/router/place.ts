// Which visit the address stands for.

import type { Address } from './address.js'
import { findPage, isCatchAll, type Page, segmentsOf } from './routes.js'
import { Visit } from './visit.js'

export interface Place {
  current(): Visit
  /** Visits that go on if the address comes back to them before the next render is over. */
  kept: Visit[]
}

export function createPlace(address: Address, pages: Page[]): Place {
  let visit: Visit | undefined

  const place: Place = {
    kept: [],
    current() {
      const url = address.current()
      const inside = address.segmentsIn(url)
      const segments = inside ?? segmentsOf(url.pathname)
      const id = JSON.stringify([!inside, segments])
      visit = [visit, ...place.kept].find(known => known?.id === id)
      visit ??= new Visit(id, inside ? findPage(pages, inside) : pages.find(isCatchAll), segments)
      visit.search = `${address.query()}`
      return visit
    },
  }
  return place
}
