// Other scripts change the page too: a translator swaps text nodes, `normalize()` merges them, and
// drag and drop moves rows. An observer notes what they did, and it is undone in one parent at a time,
// when a render needs that parent. On a page that nobody has touched, there is nothing to look at.

import { nextOf, parentOf, unhidden } from '../dom/forms.js'
import type { Row } from './row.js'

/** What others have done to one parent's children. Weak, as a widget may churn its own for ever. */
interface Damage {
  /** What followed each node before the damage. For the parent itself, its first child. */
  following: WeakMap<Node, Node | null>
  removed: WeakSet<Node>
  added: WeakSet<Node>
  /** Nodes that took the place of a text, and would be stale copies of it. */
  standIns: WeakSet<Node>
  /** Runs of nodes that must come back, as first to last. Other elements stay where they were put. */
  claims: WeakMap<Node, Node>
  hasLostElement?: boolean
}

const isText = (node: Node): node is Text => node.nodeName === '#text'

export interface Mender {
  watch(root: Node): void
  /** Call before drawing, so that the app's own changes cost nothing to observe. */
  pause(): void
  /** Call once the refs have run. */
  acceptRefs(): void
  /** Whether an element has been moved or removed since this was last asked. */
  hasLostRows(): boolean
  /**
   * Asks for a hole's rows back, and says whether that takes a `mend`. A list's items always come
   * back. A lone template does only if it is gone altogether, since it may have been moved on purpose.
   */
  claim(anchor: Node, rows: Row[], isList: boolean): boolean
  /** Puts this node and its siblings back as the last render left them. Call before changing them. */
  mend(node: Node): void
  /** Call before placing a user's own node, which is ours from then on, wherever it has been. */
  adopt(node: Node): void
  isStranger(node: Node): boolean
}

export function createMender(): Mender {
  const observer = new MutationObserver(note)
  const damages = new WeakMap<Node, Damage>()
  /** The parent that a node was taken from. */
  const homes = new WeakMap<Node, ParentNode>()
  const oldTexts = new WeakMap<Node, string>()
  /** Nodes that others put beside ours, and the parent that they put them in. */
  const strangers = new WeakMap<Node, Node>()
  /** Nodes that the app's own refs added or moved, as a widget or a portal does. */
  const placedByRefs = new WeakSet<Node>()
  let isTouched = false
  let mayHaveLostRows = false

  function watch(root: Node): void {
    observer.observe(root, { subtree: true, childList: true, characterDataOldValue: true })
  }

  function pause(): void {
    note(observer.takeRecords())
    observer.disconnect()
  }

  function acceptRefs(): void {
    const records = observer.takeRecords()
    for (const { addedNodes, removedNodes } of records) {
      for (const node of [...addedNodes, ...removedNodes]) {
        if (!isText(node)) placedByRefs.add(node)
      }
    }
    note(records)
  }

  function note(records: MutationRecord[]): void {
    for (const { target, oldValue } of records) {
      isTouched = true
      if (oldValue !== null && !oldTexts.has(target)) oldTexts.set(target, oldValue)
    }
    for (const record of records) if (record.oldValue === null) noteChildren(record)
  }

  function noteChildren(record: MutationRecord): void {
    const { target, previousSibling, nextSibling } = record
    const damage: Damage = damages.get(target) ?? {
      following: new WeakMap(),
      removed: new WeakSet(),
      added: new WeakSet(),
      standIns: new WeakSet(),
      claims: new WeakMap(),
    }
    damages.set(target, damage)
    const removed = [...record.removedNodes]
    const replacesText = removed.some(node => isText(node) || damage.standIns.has(node))

    function noteFollowing(node: Node, next: Node | null): void {
      if (!damage.following.has(node) && !damage.added.has(node)) damage.following.set(node, next)
    }

    noteFollowing(previousSibling ?? target, removed[0] ?? nextSibling)
    removed.forEach((node, index) => {
      noteFollowing(node, removed[index + 1] ?? nextSibling)
      damage.removed.add(node)
      if (!homes.has(node)) homes.set(node, target as ParentNode)
      if (replacesText) damage.claims.set(node, node)
      if (!isText(node)) damage.hasLostElement = mayHaveLostRows = true
    })
    for (const node of record.addedNodes) {
      if (damage.following.has(node)) continue
      damage.added.add(node)
      const wasSplitOff = isText(node) && oldTexts.has(previousSibling as Node)
      // Chrome's translator adds its <font> first, and removes the text afterwards.
      if (replacesText || wasSplitOff || node.nodeName === 'FONT') damage.standIns.add(node)
    }
  }

  function homeOf(node: Node): ParentNode {
    return homes.get(node) ?? (parentOf(node) as ParentNode)
  }

  function claim(anchor: Node, rows: Row[], isList: boolean): boolean {
    const damage = damages.get(homeOf(anchor))
    if (!damage?.hasLostElement) return false
    for (const { firstNode, lastNode } of rows) {
      if (isList || !parentOf(firstNode)) damage.claims.set(firstNode, lastNode)
    }
    return true
  }

  function mend(node: Node): void {
    if (!isTouched) return
    const parent = homeOf(node)
    const damage = damages.get(parent)
    damages.delete(parent)
    if (damage) restore(parent, damage)
    oldTexts.delete(node)
  }

  function restore(parent: ParentNode, damage: Damage): void {
    const { following, added, standIns } = damage
    const before = new Set<Node>()
    let node = following.has(parent) ? following.get(parent) : unhidden(parent).firstChild
    while (node && !before.has(node)) {
      before.add(node)
      node = following.has(node) ? following.get(node) : nextOf(node)
    }

    const newcomers = [...unhidden(parent).childNodes].filter(child => added.has(child))
    for (const newcomer of newcomers) {
      if (standIns.has(newcomer)) unhidden(newcomer).remove()
      else if (!placedByRefs.has(newcomer)) strangers.set(newcomer, parent)
      restoreText(newcomer)
    }
    const wrappers = newcomers.filter(newcomer => !standIns.has(newcomer))
    putBack(parent, damage, before, wrappers)
  }

  /** The nodes that were never taken out are still in order, so the others go in among them. */
  function putBack(parent: ParentNode, damage: Damage, before: Set<Node>, wrappers: Node[]): void {
    const container = unhidden(parent)
    let previous: Node | undefined
    let claimedUntil: Node | undefined
    for (const node of before) {
      claimedUntil ??= damage.claims.get(node)
      const isOurs = strangers.get(node) !== parent && !placedByRefs.has(node)
      if (isOurs && damage.removed.has(node)) {
        // A widget that has wrapped an element in one of its own would break without it.
        const isWrapped = wrappers.some(wrapper => unhidden(wrapper).contains(node))
        const isWanted = claimedUntil || parentOf(node) === parent
        if (isText(node) || (isWanted && !isWrapped)) {
          container.insertBefore(node, previous ? nextOf(previous) : container.firstChild)
        }
      }
      if (node === claimedUntil) claimedUntil = undefined
      if (parentOf(node) === parent && (isOurs || !damage.removed.has(node))) previous = node
      homes.delete(node)
      restoreText(node)
    }
  }

  /** Undoes a merge or a split. A text that was rewritten, as by a translator, may stay so. */
  function restoreText(node: Node): void {
    const old = oldTexts.get(node)
    if (old === undefined) return
    const { data } = node as Text
    if (data.startsWith(old) || old.startsWith(data)) (node as Text).data = old
    oldTexts.delete(node)
  }

  function adopt(node: Node): void {
    mend(node)
    strangers.delete(node)
  }

  function isStranger(node: Node): boolean {
    return isTouched && strangers.get(node) === parentOf(node)
  }

  function hasLostRows(): boolean {
    const answer = mayHaveLostRows
    mayHaveLostRows = false
    return answer
  }

  return { watch, pause, acceptRefs, hasLostRows, claim, mend, adopt, isStranger }
}
