// An element's attributes, by the rules that the browser's bindings follow.

import { unwrap } from '../core/markers.js'
import { isPlainObject } from '../core/objects.js'
import {
  type Format,
  formatOf,
  isDefault,
  isGroup,
  type Meaning,
  meaningOf,
  nameIn,
  type Traits,
} from '../view/rules.js'
import { type Attribute, HOLE, type Piece } from '../view/scan.js'
import { read, sourceOf } from '../view/template.js'
import { toText } from '../view/values.js'
import { interleave, join, type Part, type Write } from './parts.js'
import { styleText } from './style.js'
import { chunksOf, decode, escapeText } from './text.js'
import type { Branch } from './tree.js'

/** Gives an attribute's text, escaped, or `null` for no attribute. */
export type Spell = (values: unknown[]) => string | null

/** Each tag, with the attributes whose property is true or false. */
const ON_OR_OFF = new RegExp(
  `^(${[
    '\\S+ (autocorrect|autofocus|draggable|hidden|inert|spellcheck|translate)',
    '(button|fieldset|input|link|optgroup|option|select|style|textarea) disabled',
    '(input|select|textarea) required|(input|select) multiple|(input|textarea) readOnly',
    '(audio|video) (autoplay|controls|loop|playsInline)|track default|img isMap',
    '(details|dialog) open|ol reversed|script (async|defer|noModule)|iframe allowFullscreen',
    'form noValidate|(button|input) formNoValidate',
  ].join('|')})$`,
)

const traits: Traits<Branch> = {
  isSvg: ({ isSvg }) => isSvg,
  isOnOrOff: ({ tag, isSvg }, property) => !isSvg && ON_OR_OFF.test(`${tag} ${property}`),
}

const SHOWN_AS_ATTRIBUTE = /^(input (value|checked)|option selected|(audio|video) muted)$/
const NO_CONTEXT = { place: 'html' } as const

const isBound = ({ tag }: Branch, { name, text }: Attribute): boolean =>
  text.includes(HOLE) || isDefault(tag, name)

/** The value that the browser's binding would be given. */
export function readerOf({ text, firstHole }: Piece): (values: unknown[]) => unknown {
  const source = sourceOf({ text: decode(text), firstHole })
  return values => read(source, values)
}

/** Reads the element's last attribute that has this meaning, if it has one. */
export function findBound(
  branch: Branch,
  role: Meaning['role'],
  name: string,
): Attribute | undefined {
  return branch.attributes
    .filter(attribute => {
      const meaning = meaningOf(branch.tag, attribute.name)
      return isBound(branch, attribute) && meaning.role === role && meaning.name === name
    })
    .at(-1)
}

const quoted = (markup: string): string => markup.replace(/["<>]/g, escapeText)

/** Text with holes in it, in which the template's own entities stay as they were written. */
export function mixedParts(piece: Piece): Part[] {
  const hole =
    (index: number): Write =>
    values =>
      escapeText(toText(unwrap(values[index])))
  return interleave(chunksOf(piece).map(quoted), piece.firstHole, hole)
}

function spellWith(format: Format<Branch>, branch: Branch, piece: Piece): Spell {
  const readValue = readerOf(piece)
  const withEntities = piece.text.includes('&') && join(mixedParts(piece))
  return values => {
    const value = readValue(values)
    const text = format(value, branch)
    return (
      text && (withEntities && text === value ? withEntities(values, NO_CONTEXT) : escapeText(text))
    )
  }
}

const toggle: Format<Branch> = value => (value ? '' : null)

const style: Format<Branch> = value =>
  (isPlainObject(value) ? styleText(value) : toText(value)) || null

/** What `value=` leaves in an input's attribute depends on its type. */
function spellValue(branch: Branch, attribute: Attribute): Spell {
  const type = branch.attributes.find(({ name }) => /^\.?type$/i.test(name))
  const readType = type && readerOf(type)
  const asTickable = spellWith(value => String(value ?? ''), branch, attribute)
  const asText = spellWith(toText, branch, attribute)
  return values => {
    const kind = toText(readType?.(values)).toLowerCase()
    if (kind === 'checkbox' || kind === 'radio') return asTickable(values)
    // A button with an empty value would lose its own label.
    return /^(button|hidden|image|reset|submit)$/.test(kind)
      ? asText(values) || null
      : asText(values)
  }
}

/** The name that a bound attribute is written under, and its text. Some leave nothing in HTML. */
function spellBound(branch: Branch, attribute: Attribute): [string, Spell] | undefined {
  const { tag } = branch
  const { role, name } = meaningOf(tag, attribute.name)
  const as = (format: Format<Branch>, written = name): [string, Spell] => [
    written,
    spellWith(format, branch, attribute),
  ]
  if (role === 'attribute') {
    const format = formatOf(tag, name, traits)
    return as(
      isGroup(tag, name) ? value => (isPlainObject(value) ? null : format(value, branch)) : format,
    )
  }
  if (role === 'style') return as(style)
  if (role === 'toggle') return as(toggle)
  if (role === 'default' && tag === 'input')
    return name === 'defaultvalue' ? as(toText, 'value') : as(toggle, 'checked')
  if (role !== 'field' || !SHOWN_AS_ATTRIBUTE.test(`${tag} ${name}`)) return
  return name === 'value' ? [name, spellValue(branch, attribute)] : as(toggle)
}

/** Each attribute once, by name. As in a browser, a hole wins over fixed text, and a field over its default. */
export function attributesOf(branch: Branch): Map<string, string | Spell> {
  const attributes = new Map<string, string | Spell>()
  const isField = ({ name }: Attribute): boolean => meaningOf(branch.tag, name).role === 'field'
  const fields = new Set<string>()
  for (const attribute of branch.attributes) {
    const bound = isBound(branch, attribute)
      ? spellBound(branch, attribute)
      : ([attribute.name, quoted(attribute.text)] as const)
    if (!bound) continue
    const [written, now] = bound
    const name = branch.isSvg ? written : written.toLowerCase()
    const before = attributes.get(name)
    if (typeof now !== 'string' && isField(attribute)) fields.add(name)
    else if (fields.has(name)) continue
    attributes.set(name, before === undefined || fields.has(name) ? now : merge(name, before, now))
  }
  return attributes
}

function merge(name: string, before: string | Spell, now: string | Spell): string | Spell {
  if (typeof now === 'string') return typeof before === 'string' ? before : merge(name, now, before)
  return values => {
    const [under, over] = [spell(before, values), now(values)]
    return name === 'class' && under && over ? `${under} ${over}` : (over ?? under)
  }
}

export const spell = (text: string | Spell | undefined, values: unknown[]): string | null =>
  typeof text === 'function' ? text(values) : (text ?? null)

/** `aria=${{ label }}` and `data=${{ id }}`. A key that cannot be part of a name is left out. */
function writeGroup(attribute: Attribute): Write {
  const readValue = readerOf(attribute)
  return values => {
    const group = readValue(values)
    return Object.entries(isPlainObject(group) ? group : {})
      .filter(([key, value]) => value != null && !/[\s"'<>/=\0]/.test(key))
      .map(([key, value]) => ` ${nameIn(attribute.name, key)}="${escapeText(String(value))}"`)
      .join('')
  }
}

export function writeAttributes(branch: Branch, attributes: Map<string, string | Spell>): Part[] {
  // Of two attributes with one name the parser takes the first, and a group's should win.
  const groups = branch.attributes.filter(
    ({ name, text }) => text === HOLE && isGroup(branch.tag, name),
  )
  const others = [...attributes].map(([name, text]): Part => {
    const start = ` ${name}="`
    if (typeof text === 'string') return `${start}${text}"`
    return values => {
      const spelt = text(values)
      return spelt === null ? '' : `${start}${spelt}"`
    }
  })
  return [...groups.map(writeGroup), ...others]
}
