// Templates and values that only the main entry draws. Its scanner reads the template for this.

import { TEMPLATE } from '../../core/markers.js'
import { isObject, isPlainObject } from '../../core/objects.js'
import * as tags from '../../mini/template.js'
import { hasNamespace, isField, isGroup, isHandler } from '../../view/rules.js'
import { type Attribute, HOLE, type Scanned, type StartTag, scan } from '../../view/scan.js'
import { isList, isNode } from '../../view/values.js'
import { leftOut } from './left-out.js'

type Tag = typeof tags.html

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/

const hasHole = ({ text }: { text: string }): boolean => text.includes(HOLE)

const attributeOf = ({ attributes }: StartTag, name: string): Attribute | undefined =>
  attributes.find(one => one.name.toLowerCase().replace(/^[.?]/, '') === name)

function checked(tag: Tag): Tag {
  const known = new WeakMap<TemplateStringsArray, Scanned>()
  return (strings: TemplateStringsArray, ...values: unknown[]) => {
    if (!Array.isArray(strings))
      throw new TypeError('html takes no parentheses. Write html`<p>…</p>`.')
    if (!known.has(strings)) known.set(strings, checkTemplate(strings))
    for (const token of known.get(strings)?.tokens ?? []) {
      if ('name' in token) checkValues(token, values)
      else {
        const end = token.firstHole + token.text.split(HOLE).length - 1
        for (let hole = token.firstHole; hole < end; hole++)
          values[hole] = checkedChild(values[hole])
      }
    }
    return tag(strings, ...values)
  }
}

function checkTemplate(strings: TemplateStringsArray): Scanned {
  const scanned = scan(strings)
  const { key, tokens, written } = scanned
  if (strings.includes(undefined as never)) leftOut('an invalid escape in a template')
  if (key && !hasHole(key)) leftOut('a fixed key')
  const open: StartTag[] = []
  for (const token of tokens) {
    if ('name' in token) {
      checkTag(token, written)
      if (!token.isClosed && !VOID.test(token.name.toLowerCase())) open.push(token)
    } else if (token.text.startsWith('</')) {
      const index = open.map(({ name }) => `</${name}>`).lastIndexOf(token.text.replace(/\s/g, ''))
      if (index >= 0) open.length = index
    } else if (hasHole(token)) checkParent(open.at(-1))
  }
  return scanned
}

function checkParent(parent: StartTag | undefined): void {
  if (parent?.name.includes('-')) leftOut(`a hole in a slot (<${parent.name}>)`)
  if (parent && attributeOf(parent, 'contenteditable'))
    leftOut('a hole in a contenteditable element')
}

function checkTag(token: StartTag, written: string): void {
  const tag = token.name.toLowerCase()
  if (tag === 'noscript') leftOut('<noscript>')
  for (const attribute of token.attributes) {
    const { name, text } = attribute
    if (/^\.?default(value|checked)$/i.test(name)) leftOut(name)
    if (text.endsWith('/') && written.includes(`=${text}>`)) {
      leftOut(`an unquoted value that ends in a slash (${name}=)`)
    }
    if (!hasHole(attribute)) continue
    if (name[0] === '?' && isField(tag, name.slice(1))) leftOut(name)
    if (hasNamespace(name)) leftOut(`a hole in a namespaced attribute (${name})`)
    if (isHandler(name) && text !== HOLE) leftOut(`text beside a handler (${name})`)
    if (token.attributes.some(other => other !== attribute && other.name === name)) {
      leftOut(`a repeated attribute (${name})`)
    }
  }
  const hasHoleIn = (name: string): boolean => hasHole(attributeOf(token, name) ?? { text: '' })
  if (
    tag === 'select' &&
    attributeOf(token, 'multiple') &&
    (hasHoleIn('value') || hasHoleIn('multiple'))
  ) {
    leftOut('a select that is multiple')
  }
  const hasFixedValue = attributeOf(token, 'value') && !hasHoleIn('value')
  const isSlider = attributeOf(token, 'type')?.text === 'range'
  if (isSlider && hasFixedValue && ['min', 'max', 'step'].some(hasHoleIn)) {
    leftOut("a slider's changing limits")
  }
  // Mini takes this for a real tag, and rewrites it.
  if (new RegExp(`<[a-z][^>]*(/>|${HOLE})`, 'i').test(token.content?.text ?? '')) {
    leftOut(`a tag inside the text of <${tag}>`)
  }
}

function checkValues({ name: tag, attributes }: StartTag, values: unknown[]): void {
  for (const attribute of attributes.filter(hasHole)) {
    const { name, text, firstHole } = attribute
    const value = values[firstHole]
    if (text !== HOLE) continue
    if (tag === 'select' && /^\.?value$/.test(name) && value === false) {
      leftOut('a select that is given false')
    }
    const takesMore = /^(class|style|ref)$/.test(name) || isGroup(tag, name) || isHandler(name)
    const isMore = /^(ref|on|@)/.test(name)
      ? isObject(value)
      : isPlainObject(value) || Array.isArray(value)
    if (takesMore && isMore) leftOut(`an object or a list for ${name}`)
  }
}

/** A function is called, and an iterator is read, only when its hole is drawn. */
export function checkedChild(value: unknown): unknown {
  if (typeof value === 'function') return () => checkedChild(value())
  if (isNode(value)) leftOut('a node in a hole')
  else if (isObject(value) && TEMPLATE in value)
    leftOut("the main entry's templates and components")
  else if (isList(value)) {
    return {
      *[Symbol.iterator]() {
        for (const item of value) yield checkedChild(item)
      },
    }
  }
  return value
}

export const html: Tag = checked(tags.html)
export const svg: Tag = checked(tags.svg)
