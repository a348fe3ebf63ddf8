/** The link that a click is on, if there is one. */
export function linkOf(event: Event): Element | undefined {
  return (event.composedPath() as Element[]).find(node => node.matches?.('a[href],area[href]'))
}

/** Whether the user or the link asks for something other than going there in this tab. */
export function isForBrowser(event: MouseEvent, link: Element): boolean {
  const isModified = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey
  return isModified || event.button > 0 || link.matches('[target],[download],[rel~=external]')
}

/** Whether the event comes from inside the `Element` that the state names, if it names one. */
export function isInApp(event: Event, state: unknown): boolean {
  const root = (state as { Element?: unknown } | undefined)?.Element
  const isRoot = (node: Element): boolean =>
    typeof root === 'string' ? node.matches?.(root) : node === root
  return !root || (event.composedPath() as Element[]).some(isRoot)
}
