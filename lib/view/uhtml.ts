// The one file that knows µhtml's insides. Its parser is not among the package's exports, so µhtml
// is pinned, and this file is what to check before an upgrade. The build leaves out the code with
// which µhtml would write each hole.

// @ts-expect-error µhtml's types are for its exports only
import createParser from '../../node_modules/uhtml/esm/parser.js'

/** `a` is the parsed markup. Each entry of `b` is a hole, and its `a` leads up from the hole's node. */
type Parser = (chunks: string[], values: unknown[]) => { a: DocumentFragment; b: { a: number[] }[] }

// Its SVG mode parses in the page's own document, where images load, so SVG is wrapped instead.
const parser: Parser = createParser(false)

export interface Parsed {
  /** In a document with no window, where no custom element is constructed and no media loads. */
  content: DocumentFragment
  /** For each hole: its element, or an empty text node if it stands between tags. */
  holes: Node[]
}

/** Parses markup that is cut at each hole. Throws if the browser drops a hole. */
export function parse(chunks: string[], isSvg: boolean): Parsed {
  const wrapped = isSvg ? `<svg>${chunks.join('\0').trim()}</svg>`.split('\0') : chunks
  const { a: content, b: entries } = parser(wrapped, [])
  const holes = entries.map(({ a: path }) =>
    path.reduceRight<Node>((node, index) => node.childNodes[index] as Node, content),
  )
  const wrapper = content.firstChild as Element
  if (isSvg) wrapper.replaceWith(...wrapper.childNodes)
  return { content, holes }
}
