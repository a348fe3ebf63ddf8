// A hole between tags. Its text node shows text, and anything more gets rows just before that node,
// so the hole can change kind freely.

import { unwrap } from '../../core/markers.js'
import { isObject } from '../../core/objects.js'
import { nextOf } from '../../dom/forms.js'
import { drawList } from '../list.js'
import type { Row } from '../row.js'
import type { Stage } from '../stage.js'
import { planForHole, Template } from '../template.js'
import { isList, isNode, itemsOf, resolve, toChildText } from '../values.js'
import type { Bind, Binding, Hole } from './binding.js'

export class Child implements Binding, Hole {
  readonly anchor: Text | Comment
  readonly stage: Stage
  /** A number is kept as it is, which spares a conversion on each render. */
  text: string | number = ''
  rows: Row[] | undefined = undefined
  hasItems = false

  constructor(anchor: Text | Comment, stage: Stage) {
    this.anchor = anchor
    this.stage = stage
  }

  get isSlotted(): boolean {
    return false
  }

  set(given: unknown): void {
    if (given === this.text && !this.rows) return
    const value = resolve(given)
    if (needsRows(value)) {
      this.changeText('')
      this.hasItems = isList(value)
      this.rows = drawList(this, itemsOf(value), toTemplate)
      return
    }
    if (this.rows) drawList(this, [], toTemplate)
    this.rows = undefined
    this.changeText(Number.isFinite(value) ? (value as number) : toChildText(value))
  }

  private changeText(text: string | number): void {
    if (text === this.text) return
    this.text = text
    this.showText(text as string)
  }

  protected showText(text: string): void {
    this.stage.repair.mend(this.anchor)
    this.anchor.data = text
  }
}

/** Even an empty text would hide a slot's fallback content, so this hole's anchor is a comment. */
class SlottedChild extends Child {
  readonly #node: Text

  constructor(node: Text, stage: Stage) {
    super(document.createComment('</>'), stage)
    this.#node = node
    node.replaceWith(this.anchor)
  }

  override get isSlotted(): boolean {
    return true
  }

  protected override showText(text: string): void {
    this.stage.repair.mend(this.anchor)
    this.#node.data = text
    if (text === '') this.#node.remove()
    else if (!this.#node.parentNode) this.anchor.before(this.#node)
  }
}

/** The only content of a `contenteditable` element, whose nodes the browser changes as people type. */
class EditableChild extends Child {
  element = this.anchor.parentNode as HTMLElement

  switchElement(element: Element): void {
    this.element = element as HTMLElement
  }

  protected override showText(value: string): void {
    const { element } = this
    const text = `${value}`
    // When the state only repeats what was typed, the caret must stay where it is.
    // biome-ignore lint/performance/useDomNodeTextContent: handlers save either of the two
    if (text === element.textContent || text === element.innerText) return
    super.showText(text)
    element.replaceChildren(this.anchor)
  }
}

function needsRows(value: unknown): boolean {
  return isObject(value) && (value instanceof Template || isList(value) || isNode(value))
}

/** A hole at the top of a template is in the same element as the hole that its row is in. */
export function createChild(anchor: Text, { stage, isSlotted }: Hole): Child {
  return isSlotted ? new SlottedChild(anchor, stage) : new Child(anchor, stage)
}

/** The binding for a hole, given its node in the model. */
export function bindChild({ parentElement }: Node): Bind {
  if (!parentElement) return createChild
  const Kind = parentElement.localName.includes('-') ? SlottedChild : Child
  return (anchor: Text, { stage }) => new Kind(anchor, stage)
}

export const bindEditable: Bind = (anchor: Text, { stage }) => new EditableChild(anchor, stage)

/** A user's node sits inside a row of its own, so it can leave without breaking a list. */
const bindNode: Bind = (anchor: Text, { stage }) => ({
  set(node: Node) {
    if (nextOf(node) === anchor) return
    stage.repair.mend(anchor)
    stage.repair.adopt(node)
    stage.keepFocus()
    anchor.before(node)
  },
})

const NODE_PLAN = planForHole(bindNode, 0)
const VALUE_PLAN = planForHole()

/** Every item in a list is a row, so any other value gets a template that is just a hole. */
function toTemplate(item: unknown): Template {
  if (item instanceof Template) return item
  const value = resolve(unwrap(item))
  if (value instanceof Template) return value
  return new Template(isNode(value) ? NODE_PLAN : VALUE_PLAN, [value])
}
