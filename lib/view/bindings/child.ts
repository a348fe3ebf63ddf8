// A hole between tags. Its text node shows text, and anything more gets rows just before that node,
// so the hole can change kind freely.

import { unwrap } from '../../core/markers.js'
import { isObject } from '../../core/objects.js'
import { nextOf } from '../../dom/forms.js'
import { drawList } from '../list.js'
import type { Bind, Plan } from '../plan.js'
import type { Row } from '../row.js'
import { stage } from '../stage.js'
import { Template } from '../template.js'
import { HOLE } from '../uhtml.js'
import { isList, itemsOf, resolve, toChildText } from '../values.js'
import type { Binding } from './binding.js'

export class Child implements Binding {
  readonly anchor: Text
  /** A number is kept as it is, which spares a conversion on each render. */
  text: string | number = ''
  rows: Row[] | undefined = undefined
  /** Whether the rows are a list's items, which no other script may move for good. */
  hasItems = false

  constructor(anchor: Text) {
    this.anchor = anchor
  }

  set(given: unknown): void {
    if (given === this.text && !this.rows) return
    const value = resolve(given)
    if (needsRows(value)) {
      this.showText('')
      this.hasItems = isList(value)
      this.rows = drawList(this.anchor, itemsOf(value), this.rows ?? [], toTemplate)
      return
    }
    if (this.rows) drawList(this.anchor, [], this.rows, toTemplate)
    this.rows = undefined
    this.showText(Number.isFinite(value) ? (value as number) : toChildText(value))
  }

  showText(text: string | number): void {
    if (text === this.text) return
    stage.mender.mend(this.anchor)
    this.text = text
    this.anchor.data = text as string
  }
}

/** The only content of a `contenteditable` element, whose nodes the browser changes as people type. */
class EditableChild extends Child {
  readonly element = this.anchor.parentNode as HTMLElement

  override showText(value: string | number): void {
    const text = `${value}`
    if (text === this.text) return
    this.text = text
    const { element, anchor } = this
    // When the state only repeats what was typed, the caret must stay where it is.
    // biome-ignore lint/performance/useDomNodeTextContent: handlers save either of the two
    if (text === element.textContent || text === element.innerText) return
    stage.mender.mend(anchor)
    anchor.data = text
    element.replaceChildren(anchor)
  }
}

function needsRows(value: unknown): boolean {
  return isObject(value) && (value instanceof Template || value instanceof Node || isList(value))
}

/** A user's node sits inside a row of its own, so it can leave without breaking a list. */
const bindNode: Bind = (anchor: Text) => ({
  set(node: Node) {
    if (nextOf(node) === anchor) return
    stage.mender.mend(anchor)
    stage.mender.adopt(node)
    anchor.before(node)
  },
})

function planForItem(bind: Bind, keySource?: number): Plan {
  const spots = [{ source: 0, bind }]
  return { written: HOLE, markup: HOLE, isSvg: false, spots, keySource }
}

export const bindChild: Bind = (anchor: Text) => new Child(anchor)
export const bindEditable: Bind = (anchor: Text) => new EditableChild(anchor)

const NODE_PLAN = planForItem(bindNode, 0)
const VALUE_PLAN = planForItem(bindChild)

/** Every item in a list is a row, so any other value gets a template that is just a hole. */
function toTemplate(item: unknown): Template {
  if (item instanceof Template) return item
  const value = resolve(unwrap(item))
  if (value instanceof Template) return value
  return new Template(value instanceof Node ? NODE_PLAN : VALUE_PLAN, [value])
}
