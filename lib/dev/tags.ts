import { unwrap } from '../core/markers.js'
import { isPlainObject } from '../core/objects.js'
import { type Attribute, HOLE } from '../view/scan.js'
import * as tags from '../view/tags.js'
import { type Callback, checkedHandler, checkedRef } from './callbacks.js'
import { checkContent, noteTemplate } from './content.js'
import { warnOnce } from './warn.js'

type Tag = typeof tags.html

const SHAPE =
  /^\s*<(circle|ellipse|line|path|poly(gon|line)|rect|g|text|tspan|use|defs|stop|\w+Gradient|foreignObject)[\s/>]/i

const isClassName = ({ name }: { name: string }): boolean => name === 'className'

function checked(tag: Tag): Tag {
  return (strings: TemplateStringsArray, ...values: unknown[]) => {
    const template = tag(
      strings,
      ...values.map((value, index) => checkedValue(value, strings[index])),
    )
    const { tokens, isSvg, written } = template.plan
    noteTemplate(template)
    for (const token of tokens) {
      if ('name' in token) {
        for (const attribute of token.attributes) checkAttribute(attribute, values)
        continue
      }
      const count = token.text.split(HOLE).length - 1
      for (const value of values.slice(token.firstHole, token.firstHole + count))
        checkContent(value)
    }
    if (tokens.some(token => 'name' in token && token.attributes.some(isClassName))) {
      warnOnce('className= is not an attribute of HTML. Write class=.')
    }
    const shape = !isSvg && SHAPE.exec(written)?.[1]
    if (shape)
      warnOnce(
        `html\`<${shape}>\` draws nothing. For a shape inside <svg>, write svg\`<${shape}>\`.`,
      )
    return template
  }
}

function checkAttribute({ name, text, firstHole }: Attribute, values: unknown[]): void {
  const own = values.slice(firstHole, firstHole + text.split(HOLE).length - 1).map(unwrap)
  const isObjectInText = (value: unknown): boolean =>
    (isPlainObject(value) && value.toString === Object.prototype.toString) ||
    (name === 'class' && Array.isArray(value) && value.length > 1)
  if (text !== HOLE && own.some(isObjectInText)) {
    const advice =
      name === 'class' ? `class=\${['row', { done }]}` : 'it as the whole value, or one of its keys'
    warnOnce(`An object or a list beside text in ${name}= becomes text. Write ${advice}.`)
  }
  const [value] = text === HOLE ? own : []
  if (/^on/i.test(name) && (value === true || typeof value === 'number') && value) {
    warnOnce(
      `${name}= starts with "on", so it takes a handler. Write ?${name}= or .${name}= for a value.`,
    )
  }
}

function checkedValue(value: unknown, textBefore = ''): unknown {
  if (typeof value !== 'function' || unwrap(value) !== value) return value
  const attribute = /\s(ref|on[\w:-]+|@[\w:-]+)=["']?$/.exec(textBefore)?.[1]
  if (!attribute) return value
  return attribute === 'ref'
    ? checkedRef(value as Callback)
    : checkedHandler(value as Callback, attribute)
}

export const html: Tag = checked(tags.html)
export const svg: Tag = checked(tags.svg)
