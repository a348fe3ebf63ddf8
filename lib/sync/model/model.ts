// Plain data, kept in a Yjs document so that any two copies of it merge. It needs no browser.

import * as Y from 'yjs'
import type { PlainObject } from '../../core/objects.js'
import { encode } from '../../storage/json.js'
import { createSweeper } from './garbage.js'
import { type Reader, read } from './read.js'
import { splicesBetween } from './text.js'
import { type Fact, MARKS, Node } from './tree.js'
import { hash, parse } from './values.js'
import { Versions } from './versions.js'
import { type Writer, write } from './write.js'

export interface ModelOptions {
  defaults: PlainObject
  /** The names of the properties whose strings merge character by character. */
  text: readonly string[]
  version: number
  report(problem: string, cause?: unknown): void
}

/** Up to about this many entries, comparing everything on each write costs too little to notice. */
const SMALL = 500
const UNDO_LIMIT = 100

export class Model implements Reader {
  readonly doc: Y.Doc
  readonly versions: Versions
  /** This copy's own edits. Call `stopCapturing` between steps. */
  readonly steps: Y.UndoManager
  readonly report: ModelOptions['report']
  readonly #options: ModelOptions
  readonly #root = new Node()
  readonly #edits: Y.Map<unknown>
  readonly #imports: Y.Map<unknown>
  /** Recorded defaults, and which strings have become shared texts. Neither is ever undone. */
  readonly #bases: Y.Map<unknown>
  readonly #texts = new WeakSet<Y.Text>()
  /** The oldest record of each key's defaults. */
  readonly #records = new Map<Node, { time: number; text: string }>()
  /** Inserts that are another client's, and so cannot be made inside this one's transaction. */
  readonly #afterwards: (() => void)[] = []
  readonly #sweep: () => void
  #writes = 0
  #depth = 0

  /** Load what is stored into the document first. That is quicker than taking it in entry by entry. */
  constructor(doc: Y.Doc, options: ModelOptions) {
    this.doc = doc
    this.#options = options
    this.report = options.report
    this.versions = new Versions(doc, options.version)
    this.#edits = this.#index('edits', (key, content) => this.#root.note(key, content, false))
    this.#imports = this.#index('imports', (key, content) => this.#root.note(key, content, true))
    this.#bases = this.#index('bases', (key, content) => this.#noteBase(key, content))
    this.steps = new Y.UndoManager(this.#edits, {
      trackedOrigins: new Set([this]),
      captureTimeout: Infinity,
    })
    this.#sweep = createSweeper(this.steps, UNDO_LIMIT)
  }

  /** The top-level keys that anyone has written. */
  get storedKeys(): string[] {
    return [...this.#records.keys()].map(node => node.name).filter(key => key !== '__proto__')
  }

  get isSmall(): boolean {
    const recorded = [...this.#records.values()].reduce((sum, { text }) => sum + text.length, 0)
    // A Y.Map's own `size` counts its entries one by one.
    return this.#edits._map.size + this.#imports._map.size + recorded / 100 < SMALL
  }

  /** Parts that have not changed keep their identity. */
  read(key: string): unknown {
    const node = this.#root.part('.', key)
    if (node.isCached) return node.cache
    const text = this.#records.get(node)?.text ?? encode(this.#options.defaults[key])
    return read(this, node, text && parse(text))
  }

  /** Writes what differs, and says whether anything did. A part that is the same object is skipped. */
  write(key: string, value: unknown, isImport = false): boolean {
    const node = this.#root.part('.', key)
    const writesBefore = this.#writes
    const writer: Writer = {
      isImport,
      copies: new Map(),
      report: this.report,
      textOf: (at, first) => this.textOf(at, first),
      put: (at, fact, content) => this.#put(key, at, fact, content, isImport),
      editText: (at, before, after) => !isImport && this.#editText(key, at, before, after),
    }
    this.transact(() => write(writer, node, this.read(key), value), isImport)
    // An import loses to edits, so the data may not read as what was written.
    if (isImport) node.forget()
    return this.#writes > writesBefore
  }

  /** As `write`, but it also finds what has been mutated in place. */
  writeDeeply(key: string, value: unknown): boolean {
    this.#root.part('.', key).forget()
    return this.write(key, value)
  }

  /** Makes the writes inside `work` reach other devices together. */
  transact(work: () => void, isImport = false): void {
    this.#depth++
    try {
      this.doc.transact(work, isImport ? this.versions : this)
    } finally {
      if (!--this.#depth) this.#finish()
    }
  }

  /** Says whether there was a step to take. */
  travel(direction: 'undo' | 'redo'): boolean {
    const step = this.steps[direction]()
    this.steps.stopCapturing()
    this.#sweep()
    return !!step
  }

  /** Whether a transaction came from `write`. */
  isOwn(origin: unknown): boolean {
    return origin === this || origin === this.versions
  }

  textOf(node: Node, first: string): Y.Text {
    const text = this.doc.getText(`${textId(node, first)}`)
    if (!this.#texts.has(text)) {
      this.#texts.add(text)
      this.steps.addToScope(text)
      text.observe((_event, { origin }) => this.isOwn(origin) || node.touch())
    }
    return text
  }

  #index(name: string, note: (key: string, content: unknown) => void): Y.Map<unknown> {
    const map = this.doc.getMap(name)
    const take = (content: unknown, key: string): void => {
      try {
        note(key, content)
      } catch (cause) {
        this.report('some shared data is damaged, and was left out', cause)
      }
    }
    map.forEach(take)
    map.observe(({ keysChanged }, { origin }) => {
      // This copy's own writes are in the tree already.
      if (!this.isOwn(origin)) for (const key of keysChanged) take(map.get(key), key)
    })
    return map
  }

  #noteBase(key: string, content: unknown): void {
    const [, mark, path = ''] = /^(text|defaults \w+) (.*)/s.exec(key) ?? []
    if (!mark || content === undefined) return
    const node = this.#root.at(path)
    if (mark === 'text') {
      node.hasText = true
      node.touch()
      return
    }
    const [time, text] = content as [number, string]
    if (!Number.isFinite(time) || typeof text !== 'string') throw new TypeError('it is no record')
    if (text) parse(text)
    const known = this.#records.get(node)
    if (known && (known.time - time || (known.text < text ? -1 : 1)) < 0) return
    this.#records.set(node, { time, text })
    node.forget()
  }

  /** A later release may have other defaults, so a key's are recorded as it is first written. */
  #begin(key: string): void {
    const node = this.#root.part('.', key)
    if (!this.#writes++ || !this.#records.has(node)) this.versions.sign()
    if (this.#records.has(node)) return
    const record = { time: Date.now(), text: encode(this.#options.defaults[key]) ?? '' }
    this.#records.set(node, record)
    this.#bases.set(`defaults ${hash(record.text).toString(36)} ${node.path}`, [
      record.time,
      record.text,
    ])
  }

  #put(key: string, node: Node, fact: Fact, content: unknown, isImport: boolean): void {
    if (content === undefined && node[fact] === undefined && !node.imported) return
    const entry = MARKS[fact] + node.path
    const change = (map: Y.Map<unknown>, to: unknown): void => {
      if (to === undefined && !map.has(entry)) return
      this.#begin(key)
      if (to === undefined) map.delete(entry)
      else map.set(entry, to)
      node.set(fact, to, map === this.#imports)
    }
    if (isImport) {
      // A migration replaces what an older version wrote, and no other edit.
      const author = this.#edits._map.get(entry)?.id.client
      if (author !== undefined && this.versions.isOlder(author)) change(this.#edits, undefined)
    } else change(this.#edits, content)
    if (isImport || content === undefined) change(this.#imports, content)
  }

  #editText(key: string, node: Node, before: string, after: string): boolean {
    if (node.segment[0] !== '.' || !this.#options.text.includes(node.name)) return false
    this.#begin(key)
    const { text } = node
    if (!text) this.#startText(key, node, before, after)
    else if (text.length) setText(text, after)
    else this.#afterwards.push(() => this.#setNewText(node, text, after))
    return true
  }

  /** Every device that starts this text makes the very same first insert, so that is there once. */
  #startText(key: string, node: Node, first: string, after: string): void {
    const id = textId(node, first)
    // This makes the string an edit, which no import can replace.
    if (node.value === undefined) this.#put(key, node, 'value', encode(first), false)
    const text = this.textOf(node, first)
    node.text = text
    this.#afterwards.push(() => {
      Y.applyUpdate(this.doc, insertBy(id, `${id}`, first), this.versions)
      this.#setNewText(node, text, after)
    })
  }

  /** So too when devices fill an empty text alike. One letter is more likely two people typing. */
  #setNewText(node: Node, text: Y.Text, after: string): void {
    if (!text.length && [...after.slice(0, 4)].length > 1) {
      const name = Y.findRootTypeKey(text)
      let id = textId(node, `${name}\n${after}`)
      while (Y.getState(this.doc.store, id)) id++
      Y.applyUpdate(this.doc, insertBy(id, name, after), this)
    }
    this.doc.transact(() => {
      if (!node.hasText) this.#bases.set(`text ${node.path}`, true)
      node.hasText = true
      setText(text, after)
    }, this)
  }

  #finish(): void {
    for (const work of this.#afterwards.splice(0)) work()
    this.#sweep()
  }
}

function insertBy(client: number, name: string, content: string): Uint8Array {
  const doc = new Y.Doc()
  doc.clientID = client
  doc.getText(name).insert(0, content)
  return Y.encodeStateAsUpdate(doc)
}

function setText(text: Y.Text, content: string): void {
  for (const { start, end, inserted } of splicesBetween(text.toString(), content)) {
    text.delete(start, end - start)
    text.insert(start, inserted)
  }
}

/** It names the text, and is the client of its first insert. Yjs's own ids stay under 2^32. */
const textId = (node: Node, first: string): number => 2 ** 32 + hash(`${node.path}\n${first}`)
