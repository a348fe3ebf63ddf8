import { unhidden } from '../dom/forms.js'

function pathOf(event: Event): Element[] {
  return (event.composedPath() as Element[]).map(unhidden)
}

/** The link that a click is on, if there is one. */
export function linkOf(event: Event): Element | undefined {
  return pathOf(event).find(node => node.matches?.('a,area') && hrefOf(node) !== null)
}

export function hrefOf(link: Element): string | null {
  return link.getAttribute('href') ?? link.getAttribute('xlink:href')
}

/** Whether the user, or the link or form, asks for something other than going there in this tab. */
export function isForBrowser(event: MouseEvent, link: Element): boolean {
  const isModified = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey
  return isModified || event.button > 0 || link.matches('[target],[download],[rel~=external]')
}

/** Whether the event comes from inside the `Element` that the state names, if it names one. */
export function isInApp(event: Event, state: unknown): boolean {
  const root = (state as { Element?: unknown } | undefined)?.Element
  if (typeof root === 'string') return pathOf(event).some(node => node.matches?.(root))
  return !root || event.composedPath().includes(root as Element)
}
