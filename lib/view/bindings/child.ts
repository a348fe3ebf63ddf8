// A hole between tags. Its text node shows text, and anything more gets rows just before that node,
// so the hole can change kind freely.

import { unwrap } from '../../store/markers.js'
import { isObject } from '../../store/objects.js'
import { drawList } from '../list.js'
import { type Bind, HOLE, type Plan } from '../plan.js'
import type { Row } from '../row.js'
import { Template } from '../template.js'
import { isList, itemsOf, resolve, toChildText } from '../values.js'
import type { Binding } from './binding.js'

export class Child implements Binding {
  readonly anchor: Text
  text = ''
  rows: Row[] | undefined

  constructor(anchor: Text) {
    this.anchor = anchor
  }

  set(given: unknown): void {
    const value = resolve(given)
    if (needsRows(value)) {
      this.showText('')
      this.rows = drawList(this.anchor, itemsOf(value), this.rows ?? [], toTemplate)
      return
    }
    if (this.rows) drawList(this.anchor, [], this.rows, toTemplate)
    this.rows = undefined
    this.showText(toChildText(value))
  }

  showText(text: string): void {
    if (text === this.text) return
    this.anchor.data = this.text = text
  }
}

function needsRows(value: unknown): boolean {
  return isObject(value) && (value instanceof Template || value instanceof Node || isList(value))
}

/** A user's node sits inside a row of its own, so it can leave without breaking a list. */
const bindNode: Bind = (anchor: Text) => ({
  set(node: Node) {
    if (node.nextSibling !== anchor) anchor.before(node)
  },
})

const readItem = (values: unknown[]): unknown => values[0]

function planForItem(bind: Bind, readKey?: Plan['readKey']): Plan {
  const spots = [{ read: readItem, bind }]
  return { source: HOLE, markup: HOLE, isSvg: false, spots, readKey, model: undefined }
}

export const bindChild: Bind = (anchor: Text) => new Child(anchor)

const NODE_PLAN = planForItem(bindNode, readItem)
const VALUE_PLAN = planForItem(bindChild)

/** Every item in a list is a row, so any other value gets a template that is just a hole. */
function toTemplate(item: unknown): Template {
  if (item instanceof Template) return item
  const value = resolve(unwrap(item))
  if (value instanceof Template) return value
  return new Template(value instanceof Node ? NODE_PLAN : VALUE_PLAN, [value])
}
