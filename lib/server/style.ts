// A browser sets a style's properties one at a time. In an attribute they are one text, from which a
// value must not be able to break out.

import type { PlainObject } from '../core/objects.js'
import { declarationsOf } from '../view/rules.js'

const NAME = /^[-\w\u0080-\uffff]+$/
/** A string, a comment, the start of a comment that has no end, or any one character. */
const TOKEN = /"(?:[^"\\\n\r\f]|\\.)*"|'(?:[^'\\\n\r\f]|\\.)*'|\/\*(?:.*?\*\/)?|./gs
const CLOSERS: Record<string, string | undefined> = { '(': ')', '[': ']' }
/** In a URL with no quotes around it, CSS gives these no meaning, and would see its end elsewhere. */
const ODD_URL = /url\((?![\t\n\f\r ]*["'])[^)]*(["'([]|\/\*)/i

function staysInside(value: string): boolean {
  const expected: string[] = []
  for (const [token] of value.replace(/!important$/, '').matchAll(TOKEN)) {
    const closer = CLOSERS[token]
    if (closer) expected.push(closer)
    else if (token === expected.at(-1)) expected.pop()
    else if (/^(["'\\{})\]]|\/\*)$/.test(token)) return false
    else if (!expected.length && (token === ';' || token === '!')) return false
  }
  return !expected.length && !ODD_URL.test(value)
}

export function styleText(style: PlainObject): string {
  return declarationsOf(style)
    .filter(([name, value]) => NAME.test(name) && staysInside(value))
    .map(([name, value]) => `${name}: ${value};`)
    .join(' ')
}
