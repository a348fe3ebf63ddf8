// Puts one parent's children right, by three rules:
//
// 1. Our text comes back, and whatever took its place goes.
// 2. What takes the place of our element stands for it.
// 3. Our rows come back, unless a widget has wrapped them. Everything else stays where it was put.

import { nextOf, parentOf, withRealMembers } from '../../dom/forms.js'
import { isText, type Notes } from './notes.js'

/** The nodes that are in the page for this one: itself, unless it has been replaced. */
export function shownAs(notes: Notes, node: ChildNode): ChildNode[] {
  const standIns = !isText(node) && !parentOf(node) && notes.get(node)?.standIns
  const shown = standIns ? standIns.flatMap(one => shownAs(notes, one)).filter(parentOf) : []
  if (!shown.length) return [node]
  // A stand-in may be replaced in its turn on every update, and the chain must not grow.
  notes.on(node).standIns = shown
  return [...shown]
}

/** `claims` holds the rows that must come back, each as its first node and its last. */
export function mendChildren(notes: Notes, parent: ParentNode, claims?: Map<Node, Node>): void {
  const children = notes.get(parent)?.children
  if (!children) return
  notes.on(parent).children = undefined
  const container = withRealMembers(parent)
  for (const child of children) if (isText(child)) restoreText(notes, child)

  // The nodes that were never taken out are still in order, so the others go in among them.
  let previous: Node | undefined
  let claimedUntil: Node | undefined
  for (const child of children) {
    claimedUntil ??= claims?.get(child)
    for (const node of shownAs(notes, child)) {
      const note = notes.on(node)
      if (note.home === parent) {
        const isHere = parentOf(node) === parent
        const isWanted = (claimedUntil || note.isOwed) && !container.contains(node)
        if (isHere || isWanted || isText(node)) {
          container.insertBefore(node, previous ? nextOf(previous) : container.firstChild)
          note.guestOf = undefined
        }
        note.home = note.isOwed = undefined
      }
      if (parentOf(node) === parent && note.guestOf !== parent) previous = node
    }
    if (child === claimedUntil) claimedUntil = undefined
  }
}

/** Undoes a swap, a merge or a split. A text that was rewritten, as by a translator, may stay so. */
function restoreText(notes: Notes, node: Text): void {
  const note = notes.on(node)
  const old = note.text
  dismissStandIns(notes, node)
  if (old !== undefined && (node.data.startsWith(old) || old.startsWith(node.data))) node.data = old
  note.text = undefined
}

function dismissStandIns(notes: Notes, node: Node): void {
  for (const standIn of notes.get(node)?.standIns?.splice(0) ?? []) {
    dismissStandIns(notes, standIn)
    withRealMembers(standIn).remove()
  }
}
