// A browser sets a style's properties one at a time. In an attribute they are one text, from which a
// value must not be able to break out.

import type { PlainObject } from '../core/objects.js'
import { declarationsOf } from '../view/rules.js'

const NAME = /^[-\w\u0080-\uffff]+$/
const STRING_OR_COMMENT = /"(?:[^"\\\n\r\f]|\\.)*"|'(?:[^'\\\n\r\f]|\\.)*'|\/\*.*?\*\//gs
const INNERMOST_BRACKETS = /\([^()[\]]*\)|\[[^()[\]]*\]/g
/** In a URL with no quotes around it, CSS gives these no meaning, and would see its end elsewhere. */
const ODD_URL = /url\((?![\t\n\f\r ]*["'])[^)]*(["'([]|\/\*)/i

function staysInside(value: string): boolean {
  let rest = value.replace(/!important$/, '').replace(STRING_OR_COMMENT, ' ')
  if (ODD_URL.test(value) || /["'\\{}]|\/\*/.test(rest)) return false
  for (let before = ''; rest !== before; rest = rest.replace(INNERMOST_BRACKETS, ' ')) before = rest
  return !/[;!()[\]]/.test(rest)
}

export function styleText(style: PlainObject): string {
  return declarationsOf(style)
    .filter(([name, value]) => NAME.test(name) && staysInside(value))
    .map(([name, value]) => `${name}: ${value};`)
    .join(' ')
}
