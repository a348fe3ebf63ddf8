// Turns what a MutationObserver saw of other scripts into notes on the nodes involved.

import { nextOf, parentOf, withRealMembers } from '../../dom/forms.js'

export interface Note {
  /** The parent that it was taken from. */
  home?: ParentNode | undefined
  /** The parent that another script put it in. */
  guestOf?: Node | undefined
  /** What took its place. For a text, also what was split off it. */
  standIns?: ChildNode[] | undefined
  /** Whether it went along with a text, as when its parent is emptied, and so must come back. */
  isOwed?: boolean | undefined
  /** A text's content, before it was changed. */
  text?: string | undefined
  /** A parent's children, before they were changed. */
  children?: ChildNode[] | undefined
  /** Whether it was empty when it was first changed, so that all it holds is someone else's. */
  isForeign?: boolean
}

/** Weak, as a widget may churn its own nodes for ever. */
export class Notes extends WeakMap<Node, Note> {
  on(node: Node): Note {
    const note = this.get(node) ?? {}
    this.set(node, note)
    return note
  }
}

export const isText = (node: Node): node is Text => node.nodeName === '#text'

export function concernsUs(notes: Notes, record: MutationRecord): boolean {
  const { target, addedNodes, removedNodes, previousSibling, nextSibling } = record
  const note = notes.on(target)
  note.isForeign ??= !!addedNodes.length && !(removedNodes.length || previousSibling || nextSibling)
  return !note.isForeign
}

/** What the app's own refs do to elements is meant, as with a widget or a portal. */
export function takeNotes(notes: Notes, records: MutationRecord[], isByRefs: boolean): void {
  noteEarlierChildren(notes, records)
  const isMeant = (node: Node): boolean => isByRefs && !isText(node)

  for (const { target, oldValue } of records) {
    if (oldValue !== null) notes.on(target).text ??= oldValue
  }

  for (const { target, addedNodes, removedNodes, previousSibling } of records) {
    const hasLostText = [...removedNodes].some(isText)
    for (const node of removedNodes) {
      const note = notes.on(node)
      if (note.guestOf === target || isMeant(node)) continue
      note.home ??= target as ParentNode
      note.isOwed ||= hasLostText
    }
    for (const node of addedNodes) {
      const note = notes.on(node)
      if (note.home !== target && !isMeant(node)) note.guestOf = target
      const wasSplitOff = isText(node) && notes.get(previousSibling as Node)?.text !== undefined
      if (wasSplitOff) noteStandIns(notes, previousSibling as Node, [node])
    }
  }

  const used = new Set<MutationRecord | undefined>()
  records.forEach((record, index) => {
    const removed = [...record.removedNodes]
    // An element that has only been moved or wrapped is still there to speak for itself.
    const replaced = removed.find(isText) ?? removed.find(node => !parentOf(node))
    if (!replaced || notes.on(replaced).guestOf === record.target) return
    const neighbour = [records[index - 1], records[index + 1]].find(
      other => other && !used.has(other) && isOtherStep(other, record, replaced),
    )
    used.add(neighbour)
    noteStandIns(notes, replaced, [...(neighbour?.addedNodes ?? []), ...record.addedNodes])
  })
}

function noteStandIns(notes: Notes, node: Node, added: Node[]): void {
  const newcomers = added.filter(one => one !== node && !notes.on(one).home) as ChildNode[]
  for (const newcomer of newcomers) notes.on(newcomer).guestOf = undefined
  notes.on(node).standIns = [...(notes.on(node).standIns ?? []), ...newcomers]
}

/**
 * Scripts often replace a node in two steps: they add beside it and remove it, in either order. That
 * could be a coincidence, so it counts only for text that gives way to text, as with a translator, and
 * for an empty element, as with an icon.
 */
function isOtherStep(adding: MutationRecord, removing: MutationRecord, node: Node): boolean {
  const { previousSibling, nextSibling } = adding
  const isBeside =
    previousSibling === node ||
    nextSibling === node ||
    (previousSibling === removing.previousSibling && nextSibling === removing.nextSibling)
  const isLikely = isText(node)
    ? node.data && !removing.addedNodes.length && adding.addedNodes[0]?.textContent
    : !node.textContent
  return adding.target === removing.target && !adding.removedNodes.length && isBeside && !!isLikely
}

/** Plays the records backwards, for each parent that was whole until now. */
function noteEarlierChildren(notes: Notes, records: MutationRecord[]): void {
  /** For each parent, what came after each node where that has changed. The parent leads to its first. */
  const parents = new Map<Node, Map<Node, Node | null>>()
  for (const { type, target, removedNodes, previousSibling, nextSibling } of [
    ...records,
  ].reverse()) {
    if (type !== 'childList' || notes.on(target).children) continue
    const links = parents.get(target) ?? new Map()
    parents.set(target, links)
    let previous: Node | null = previousSibling ?? target
    for (const node of [...removedNodes, nextSibling]) {
      links.set(previous, node)
      previous = node
    }
  }
  for (const [parent, links] of parents) {
    // A Set visits what is added while it is being walked, and nothing twice.
    const nodes = new Set([parent])
    for (const node of nodes) {
      const now = node === parent ? withRealMembers(node).firstChild : nextOf(node)
      const next = links.has(node) ? links.get(node) : now
      if (next) nodes.add(next)
    }
    notes.on(parent).children = [...nodes].slice(1) as ChildNode[]
  }
}
