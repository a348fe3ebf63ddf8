// Turns a hole's value into markup, and compiles each template on the way.

import { createApp } from '../app/create.js'
import { onDemand } from '../app/on-demand.js'
import { TEMPLATE, unwrap } from '../core/markers.js'
import { isObject } from '../core/objects.js'
import type { Update } from '../core/types.js'
import type { Piece } from '../view/scan.js'
import type { Plan, Recipe, Template } from '../view/template.js'
import { isList, isNode, itemsOf, resolve, toChildText } from '../view/values.js'
import { attributesOf, findBound, writeAttributes } from './attributes.js'
import { contentOf } from './content.js'
import { noteFor } from './notes.js'
import { type Context, interleave, join, type Part, type Write } from './parts.js'
import { writeOptionEnd, writeOptions } from './select.js'
import { chunksOf, escapeText, SEAM, withoutSeams } from './text.js'
import { type Branch, isVoid, treeOf } from './tree.js'

const BATCH = 200

const compiled = new WeakMap<Plan, Write>()

export function render(given: unknown, context: Context): string {
  if (typeof given === 'string') return escapeText(given)
  const value = resolve(given)
  if (!isObject(value)) return escapeText(toChildText(value))
  if (TEMPLATE in value) return renderTemplate(value as Template, context)
  if (isNode(value)) return renderNode(value)
  if (!isList(value)) return escapeText(String(value))
  return renderList(itemsOf(value), context)
}

/** An engine keeps a text as all its pieces until they are joined, which a long list cannot afford. */
function renderList(items: unknown[], context: Context): string {
  let markup = ''
  for (let start = 0; start < items.length; start += BATCH) {
    markup += items
      .slice(start, start + BATCH)
      .map(item => render(unwrap(item), context))
      .join('')
  }
  return markup
}

function renderTemplate({ plan, holeValues }: Template, context: Context): string {
  if (plan.recipe) return render(firstDraw(plan.recipe, holeValues[0]), context)
  let write = compiled.get(plan)
  if (!write) {
    write = join(treeOf(plan).flatMap(compile))
    compiled.set(plan, write)
  }
  return write(holeValues, context)
}

/** There are nodes only where there is a DOM, as when this runs in a browser. */
function renderNode(node: Node): string {
  if ('outerHTML' in node) return withoutSeams(node.outerHTML as string)
  return node.nodeName === '#text'
    ? escapeText(node.nodeValue as string)
    : [...node.childNodes].map(renderNode).join('')
}

/** A component's View, on its first state. Its `Update` is that of an app which stopped at once. */
function firstDraw({ firstFor, View }: Recipe, props: unknown): unknown {
  const State = firstFor(props)
  let app: Update<unknown> | undefined
  const Update = onDemand(() => (app ??= createApp(State, {}, [({ Destroy }) => Destroy()])))
  return unwrap(View(State, Update, props))
}

function compile(child: Branch | Piece): Part[] {
  if ('tag' in child) return compileElement(child)
  const { text, firstHole } = child
  if (text.startsWith('<!--')) return [text.endsWith('-->') ? text : `${text}-->`]
  if (text.startsWith('<')) return [text.endsWith('>') ? text : `${text}>`]
  return interleave(
    chunksOf(child),
    firstHole,
    hole => (values, context) => render(unwrap(values[hole]), context),
  )
}

function compileElement(branch: Branch): Part[] {
  const { name, tag } = branch
  const attributes = attributesOf(branch)
  let rest: Part[] = ['>']
  if (!isVoid(branch)) {
    let content = compileContent(branch)
    const value =
      tag === 'select' &&
      (findBound(branch, 'field', 'value') ?? findBound(branch, 'default', 'defaultvalue'))
    if (value) content = [writeOptions(value, attributes, join(content))]
    rest = tag === 'option' ? [writeOptionEnd(attributes, join(content))] : ['>', ...content]
    rest.push(`</${name}>`)
  }
  return [
    ...noteFor(branch, attributes),
    `<${name}`,
    ...writeAttributes(branch, attributes),
    ...rest,
  ]
}

function compileContent(branch: Branch): Part[] {
  let parts = contentOf(branch) ?? branch.children.flatMap(compile)
  // The parser drops a newline straight after these tags. Only the template's own may be lost so.
  const isFixed = typeof parts[0] === 'string' && parts[0] !== ''
  if (/^(listing|pre|textarea)$/.test(branch.tag) && !isFixed) parts = [SEAM, ...parts]
  const placeFrom = placeInside(branch)
  if (!placeFrom) return parts
  const write = join(parts)
  return [(values, context) => write(values, { ...context, place: placeFrom(context.place) })]
}

/** For an element that changes how the parser reads what is inside it. */
function placeInside({
  tag,
}: Branch): ((outside: Context['place']) => Context['place']) | undefined {
  if (tag === 'svg') return outside => (outside === 'unsure' ? outside : 'svg')
  if (/^(foreignobject|desc|math|noscript|select)$/.test(tag)) return () => 'unsure'
}
