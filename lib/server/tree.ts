// Nests a template's tokens as a browser would, so that each element is closed exactly once. A template
// can then neither leave an element open nor close one of its parent's.

import { HOLE, misplacedHole, type Piece, type StartTag, type Token } from '../view/scan.js'
import type { Plan } from '../view/template.js'

export interface Branch extends StartTag {
  /** Its name in lower case. */
  tag: string
  isSvg: boolean
  children: (Branch | Piece)[]
}

const names = (list: string): RegExp => new RegExp(`^(${list.replaceAll(' ', '|')})$`)

const VOID = names('area base br col embed hr img input keygen link meta param source track wbr')
const HOLDS_HTML = names('foreignobject desc title')
const DROPS_HOLES = names('template iframe noembed noframes')
const BLOCKS =
  'article aside blockquote center d[dlt] details dialog dir fieldset figcaption figure footer form ' +
  'h[1-6r] header hgroup li listing main menu nav [ou]l pre search section summary table xmp'
const WALLS = 'button caption foreignobject object select t[dh] table template'

/** A start tag ends an open element of some kinds, unless a wall stands between the two. */
const IMPLIED_ENDS = [
  ['li', 'li', `${BLOCKS} ${WALLS}`],
  ['d[dt]', 'd[dt]', `${BLOCKS} ${WALLS}`],
  [`${BLOCKS} address div p`, 'p', WALLS],
  ['option optgroup hr', 'option', '.*'],
  ['optgroup hr', 'optgroup', '.*'],
  ['r[pt]', 'r[pt]', '.*'],
  ['t[dhr] tbody tfoot thead', 't[dh] caption colgroup', 'table template'],
  ['tr tbody tfoot thead', 'tr', 'table template'],
  ['tbody tfoot thead', 'tbody tfoot thead', 'table template'],
].map(rule => rule.map(names) as [starts: RegExp, ends: RegExp, walls: RegExp])

export const isVoid = ({ tag, isSvg }: Branch): boolean => !isSvg && VOID.test(tag)

const holdsSvg = ({ tag, isSvg }: Branch): boolean => isSvg && !HOLDS_HTML.test(tag)

export function treeOf(plan: Plan): Branch['children'] {
  const top: Branch['children'] = []
  /** Innermost first. */
  const open: Branch[] = []

  function close(isIt: (tag: string) => boolean, walls?: RegExp): void {
    const depth = open.findIndex(({ tag }) => isIt(tag) || walls?.test(tag))
    if (depth >= 0 && isIt((open[depth] as Branch).tag)) open.splice(0, depth + 1)
  }

  function add(child: Branch | Piece): void {
    if (hasHole(child) && open.some(({ tag }) => DROPS_HOLES.test(tag)))
      throw misplacedHole(plan.written)
    const siblings = open[0]?.children ?? top
    siblings.push(child)
  }

  function start(token: StartTag): void {
    const tag = token.name.toLowerCase()
    for (const [starts, ends, walls] of IMPLIED_ENDS) {
      if (starts.test(tag)) close(other => ends.test(other), walls)
    }
    const isSvg = tag === 'svg' || (open[0] ? holdsSvg(open[0]) : plan.isSvg)
    const branch: Branch = { ...token, tag, isSvg, children: [] }
    add(branch)
    if (!token.isClosed && !isVoid(branch)) open.unshift(branch)
  }

  for (const token of trimmed(plan.tokens)) {
    if ('name' in token) start(token)
    else if (!token.text.startsWith('</')) add(token)
    else close(tag => tag === /[^\s/>]*/.exec(token.text.slice(2))?.[0].toLowerCase())
  }
  return top
}

function hasHole(token: Token): boolean {
  const pieces = 'name' in token ? [...token.attributes, token.content] : [token]
  return pieces.some(piece => piece?.text.includes(HOLE))
}

/** µhtml drops the white space at each end of a template. */
function trimmed(tokens: Token[]): Token[] {
  return tokens.map((token, index) => {
    if ('name' in token) return token
    const text = index ? token.text : token.text.trimStart()
    return { ...token, text: index < tokens.length - 1 ? text : text.trimEnd() }
  })
}
