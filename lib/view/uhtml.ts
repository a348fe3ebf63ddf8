// The one file that knows µhtml's insides. Its parser is not among the package's exports, so µhtml
// is pinned, and this file is what to check before an upgrade. So is `STAND_INS` in
// scripts/build.js, which leaves out the parts of µhtml that this file never reaches.

// @ts-expect-error it has no types
import { TEXT_ELEMENTS } from '../../node_modules/domconstants/esm/re.js'
// @ts-expect-error µhtml's types are for its exports only
import createParser from '../../node_modules/uhtml/esm/parser.js'

/** Elements whose content the browser reads as text, not as markup. */
export const TEXT_ONLY: RegExp = TEXT_ELEMENTS

/** `a` is the parsed markup. Each entry of `b` is a hole, and its `a` leads up from the hole's node. */
type Parser = (chunks: string[], values: unknown[]) => { a: DocumentFragment; b: { a: number[] }[] }

if (!globalThis.document) throw new Error('With no DOM, import nanny-ts/store.')

// Its SVG mode parses in the page's own document, where images load, so SVG is wrapped instead.
const parser: Parser = createParser(false)

export interface Parsed {
  /** In a document with no window, where no custom element is constructed and no media loads. */
  content: DocumentFragment
  /** For each hole: its element, or an empty text node if it stands between tags. */
  holes: Node[]
}

/** Stands for a hole while a template is handled as one string. */
export const HOLE = '\x01'

/** Throws if the browser drops a hole. */
export function parse(markup: string, isSvg: boolean): Parsed {
  const wrapped = isSvg ? `<svg>${markup.trim()}</svg>` : markup
  const { a: content, b: entries } = parser(wrapped.split(HOLE), [])
  const holes = entries.map(({ a: path }) =>
    path.reduceRight<Node>((node, index) => node.childNodes[index] as Node, content),
  )
  const wrapper = content.firstChild as Element
  if (isSvg) wrapper.replaceWith(...wrapper.childNodes)
  return { content, holes }
}
