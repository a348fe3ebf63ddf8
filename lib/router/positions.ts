// Where each address was scrolled to. The browser restores that too, but at once, when a page that
// is still loading is too short for it.

const KEY = 'nanny-ts:scroll'
const LIMIT = 50

type Position = [left: number, top: number]

export class Positions {
  #known = new Map<string, Position>()

  note(href: string): void {
    this.#known.delete(href)
    this.#known.set(href, [scrollX, scrollY])
  }

  /** Says whether there was a position to go back to. */
  restore(href: string): boolean {
    const [left, top] = this.#known.get(href) ?? []
    if (top === undefined) return false
    if (history.scrollRestoration !== 'manual') scrollTo({ left, top, behavior: 'instant' })
    return true
  }

  /** Takes over what the tab's last page saved. */
  open(href: string): void {
    withStorage(storage => {
      this.#known = new Map(JSON.parse(storage.getItem(KEY) as string))
      const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
      // Only a reload, Back and Forward return to a position.
      if (load?.type === 'navigate') this.#known.delete(href)
    })
  }

  save(): void {
    withStorage(storage => storage.setItem(KEY, JSON.stringify([...this.#known].slice(-LIMIT))))
  }
}

function withStorage(work: (storage: Storage) => void): void {
  try {
    work(sessionStorage)
  } catch {
    // Where storage is blocked or full, a page starts at its top.
  }
}
