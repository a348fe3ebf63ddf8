// The document's flat entries, indexed as a tree. docs/sync-format.md describes the entries.

import type * as Y from 'yjs'
import { DEEPEST_READ, type Kind } from './values.js'

/** What the entries of one layer say of one path. They come from other devices, so nothing is sure. */
export interface Facts {
  value?: unknown
  removed?: unknown
  moved?: unknown
}

export type Fact = keyof Facts

export const MARKS: Record<Fact, string> = { value: '=', removed: '-', moved: '@' }

const FACTS: Record<string, Fact | undefined> = { '=': 'value', '-': 'removed', '@': 'moved' }

/** Half an emoji is escaped too, since UTF-8 cannot spell it. */
function toEscape(character: string): string {
  const digits = character.charCodeAt(0).toString(16).toUpperCase()
  return digits.length > 2 ? `%u${digits}` : `%${digits}`
}

const toCharacter = (_escape: string, digits: string): string =>
  String.fromCharCode(Number.parseInt(digits.replace('u', ''), 16))

/** A list's rows. The values are a copy, since the state's own array may be mutated. */
export interface Rows {
  nodes: Node[]
  values: unknown[]
}

/** One path. Its own facts are people's edits. */
export class Node implements Facts {
  readonly parent: Node | undefined
  readonly segment: string
  value: unknown = undefined
  /** What it last read as, which is the state's own object once that has been written here. */
  cache: unknown = undefined
  isCached = false
  /** For a row: where it is in its list. */
  position = 0
  // The rest are seldom there, and take no room in most nodes.
  declare removed?: unknown
  declare moved?: unknown
  /** What a migration or an import has set. */
  declare imported?: Facts
  declare children?: Map<string, Node>
  /** For a list: the rows of `cache`. */
  declare rows?: Rows | undefined
  /** Whether it last read as a container only because of what others have put in it. */
  declare isImplied?: boolean
  /** Whether its string has been edited as text, and the text that it last read. */
  declare hasText?: boolean
  declare text?: Y.Text | undefined

  constructor(parent?: Node, segment = '') {
    this.parent = parent
    this.segment = segment
  }

  get path(): string {
    return this.parent?.parent ? `${this.parent.path}/${this.segment}` : this.segment
  }

  get name(): string {
    const name = this.segment.slice(1)
    return name.includes('%') ? name.replace(/%(2F|25|uD[89A-F][\dA-F]{2})/g, toCharacter) : name
  }

  child(segment: string): Node {
    this.children ??= new Map()
    let child = this.children.get(segment)
    if (!child) {
      child = new Node(this, segment)
      this.children.set(segment, child)
    }
    return child
  }

  part(kind: Kind, name: string): Node {
    return this.child(kind + name.replace(/[%/\p{Surrogate}]/gu, toEscape))
  }

  at(path: string): Node {
    const segments = path.split('/')
    if (segments.length > DEEPEST_READ) throw new RangeError('it is nested too deeply')
    return segments.reduce<Node>((node, segment) => node.child(segment), this)
  }

  /** Takes in one entry, by its key. */
  note(key: string, content: unknown, isImported: boolean): void {
    const fact = FACTS[key[0] ?? '']
    if (fact) this.at(key.slice(1)).set(fact, content, isImported)
  }

  set(fact: Fact, content: unknown, isImported: boolean): void {
    if (isImported) this.imported = { ...this.imported, [fact]: content }
    else this[fact] = content
    if (fact === 'value') this.forget()
    else this.touch()
  }

  remember(value: unknown): void {
    this.cache = value
    this.isCached = true
  }

  /** It must be read again, and so must all that holds it. */
  touch(): void {
    this.isCached = false
    this.parent?.touch()
  }

  /** As `touch`, and all that it holds too. */
  forget(): void {
    this.touch()
    if (this.children) for (const node of this.descendants()) node.isCached = false
  }

  *descendants(): Generator<Node> {
    for (const child of this.children?.values() ?? []) {
      yield child
      if (child.children) yield* child.descendants()
    }
  }
}
