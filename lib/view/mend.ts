// Other scripts change the page too: a translator swaps text nodes, `normalize()` merges them, and
// drag and drop moves rows. An observer notes what they did, and it is undone in one parent at a time,
// when a render needs that parent. On a page that nobody has touched, there is nothing to look at.

import { nextOf, parentOf, unhidden } from '../dom/forms.js'
import type { Row } from './row.js'

/** What others have done to one parent's children. Weak, as a widget may churn its own for ever. */
class Damage {
  /** What followed each node before the damage. For the parent itself, its first child. */
  readonly following = new WeakMap<Node, Node | null>()
  readonly removed = new WeakSet<Node>()
  readonly added = new WeakSet<Node>()
  /** Nodes that took the place of a text, and would be stale copies of it. */
  readonly standIns = new WeakSet<Node>()
  /** Runs of nodes that must come back, as first to last. Other elements stay where they were put. */
  readonly claims = new WeakMap<Node, Node>()
  hasLostElement = false

  noteFollowing(node: Node, next: Node | null): void {
    if (!this.following.has(node) && !this.added.has(node)) this.following.set(node, next)
  }
}

const isText = (node: Node): node is Text => node.nodeType === node.TEXT_NODE

export class Mender {
  readonly observer = new MutationObserver(records => this.note(records))
  readonly damages = new WeakMap<Node, Damage>()
  /** The parent that a node was taken from. */
  readonly homes = new WeakMap<Node, ParentNode>()
  readonly oldTexts = new WeakMap<Node, string>()
  /** Nodes that others put beside ours, and the parent that they put them in. */
  readonly strangers = new WeakMap<Node, Node>()
  /** Nodes that the app's own refs added or moved, as a widget or a portal does. */
  readonly placedByRefs = new WeakSet<Node>()
  isTouched = false
  /** Whether an element has been moved or removed since the lists last looked. */
  mayHaveLostRows = false

  watch(root: Node): void {
    this.observer.observe(root, { subtree: true, childList: true, characterDataOldValue: true })
  }

  /** Call before drawing, so that the app's own changes cost nothing to observe. */
  pause(): void {
    this.note(this.observer.takeRecords())
    this.observer.disconnect()
  }

  /** Call once the refs have run. */
  acceptRefs(): void {
    const records = this.observer.takeRecords()
    for (const { addedNodes, removedNodes } of records) {
      for (const node of [...addedNodes, ...removedNodes]) {
        if (!isText(node)) this.placedByRefs.add(node)
      }
    }
    this.note(records)
  }

  note(records: MutationRecord[]): void {
    for (const { target, oldValue } of records) {
      this.isTouched = true
      if (oldValue !== null && !this.oldTexts.has(target)) this.oldTexts.set(target, oldValue)
    }
    for (const record of records) if (record.oldValue === null) this.noteChildren(record)
  }

  noteChildren(record: MutationRecord): void {
    const { target, previousSibling, nextSibling } = record
    const damage = this.damages.get(target) ?? new Damage()
    this.damages.set(target, damage)
    const removed = [...record.removedNodes]
    const replacesText = removed.some(node => isText(node) || damage.standIns.has(node))

    damage.noteFollowing(previousSibling ?? target, removed[0] ?? nextSibling)
    removed.forEach((node, index) => {
      damage.noteFollowing(node, removed[index + 1] ?? nextSibling)
      damage.removed.add(node)
      if (!this.homes.has(node)) this.homes.set(node, target as ParentNode)
      if (replacesText) damage.claims.set(node, node)
      if (!isText(node)) damage.hasLostElement = this.mayHaveLostRows = true
    })
    for (const node of record.addedNodes) {
      if (damage.following.has(node)) continue
      damage.added.add(node)
      const wasSplitOff = isText(node) && this.oldTexts.has(previousSibling as Node)
      // Chrome's translator adds its <font> first, and removes the text afterwards.
      if (replacesText || wasSplitOff || node.nodeName === 'FONT') damage.standIns.add(node)
    }
  }

  homeOf(node: Node): ParentNode {
    return this.homes.get(node) ?? (parentOf(node) as ParentNode)
  }

  /**
   * Asks for a hole's rows back, and says whether that takes a `mend`. A list's items always come
   * back. A lone template does only if it is gone altogether, since it may have been moved on purpose.
   */
  claim(anchor: Node, rows: Row[], isList: boolean): boolean {
    const damage = this.damages.get(this.homeOf(anchor))
    if (!damage?.hasLostElement) return false
    for (const { firstNode, lastNode } of rows) {
      if (isList || !parentOf(firstNode)) damage.claims.set(firstNode, lastNode)
    }
    return true
  }

  /** Puts this node and its siblings back as the last render left them. Call before changing them. */
  mend(node: Node): void {
    if (!this.isTouched) return
    const parent = this.homeOf(node)
    const damage = this.damages.get(parent)
    this.damages.delete(parent)
    if (damage) this.restore(parent, damage)
    this.oldTexts.delete(node)
  }

  restore(parent: ParentNode, damage: Damage): void {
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
      else if (!this.placedByRefs.has(newcomer)) this.strangers.set(newcomer, parent)
      this.restoreText(newcomer)
    }
    const wrappers = newcomers.filter(newcomer => !standIns.has(newcomer))
    this.putBack(parent, damage, before, wrappers)
  }

  /** The nodes that were never taken out are still in order, so the others go in among them. */
  putBack(parent: ParentNode, damage: Damage, before: Set<Node>, wrappers: Node[]): void {
    const container = unhidden(parent)
    let previous: Node | undefined
    let claimedUntil: Node | undefined
    for (const node of before) {
      claimedUntil ??= damage.claims.get(node)
      const isOurs = this.strangers.get(node) !== parent && !this.placedByRefs.has(node)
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
      this.homes.delete(node)
      this.restoreText(node)
    }
  }

  /** Undoes a merge or a split. A text that was rewritten, as by a translator, may stay so. */
  restoreText(node: Node): void {
    const old = this.oldTexts.get(node)
    if (old === undefined) return
    const { data } = node as Text
    if (data.startsWith(old) || old.startsWith(data)) (node as Text).data = old
    this.oldTexts.delete(node)
  }

  /** Call before placing a user's own node, which is ours from then on, wherever it has been. */
  adopt(node: Node): void {
    this.mend(node)
    this.strangers.delete(node)
  }

  isStranger(node: Node): boolean {
    return this.isTouched && this.strangers.get(node) === parentOf(node)
  }
}
