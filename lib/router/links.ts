import { withRealMembers } from '../dom/forms.js'

function pathOf(event: Event): Element[] {
  return (event.composedPath() as Element[]).map(withRealMembers)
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

/** Controls that take a click for themselves, even inside a link. */
const CONTROLS = 'summary,input:is([type=checkbox],[type=radio],[type=file],[type=color])'

/** Whether the browser itself would follow the link on this click. */
export function wouldFollow(event: Event, link: Element): boolean {
  const path = pathOf(event)
  const takesClick = (node: Element): unknown => {
    const { control, form, type } = node as HTMLLabelElement & HTMLButtonElement
    return node.matches?.(CONTROLS) || control || (form && /^(submit|reset|image)$/.test(type))
  }
  const isEdited = (link as HTMLElement).isContentEditable
  return 'button' in event && !isEdited && !path.slice(0, path.indexOf(link)).some(takesClick)
}

/** Whether the event comes from inside an app's `Element`, if it has one. */
export function isInside(event: Event, root: unknown): boolean {
  if (typeof root === 'string') return pathOf(event).some(node => node.matches?.(root))
  return !root || event.composedPath().includes(root as Element)
}
