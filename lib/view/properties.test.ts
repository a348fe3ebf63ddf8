import fc from 'fast-check'
import { expect, it } from 'vitest'
import { html, memo } from '../index.js'
import { draw, markupOf } from '../testing/page.js'

const RUNS = { seed: 3, numRuns: 300 }

const shapes = [
  (one, two, key) => html`<p key=${key} title="a ${key}">${one}<b>${two}</b></p>`,
  (one, two, key) => html`${one}<i key=${key}>-</i>${two}`,
  one => html`${one}`,
  memo((_one, _two, key) => html`<u>${key}</u><u></u>`),
]

const { tree } = fc.letrec(tie => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('a', 'b', '', 0, null, true),
    fc.array(tie('tree'), { maxLength: 5 }),
    fc.record({
      shape: fc.nat(shapes.length - 1),
      key: fc.option(fc.nat(3)),
      one: tie('tree'),
      two: tie('tree'),
    }),
    fc.constant('node'),
  ),
}))

function toView(node) {
  if (node === 'node') return document.createElement('hr')
  if (Array.isArray(node)) return node.map(toView)
  return node?.shape === undefined
    ? node
    : shapes[node.shape](toView(node.one), toView(node.two), node.key)
}

it('shows what a fresh render would, after any sequence of views', () => {
  const property = fc.property(fc.array(tree, { minLength: 2, maxLength: 6 }), trees => {
    const { show } = draw(null)
    for (const node of trees) expect(show(toView(node))).toBe(markupOf(draw(toView(node)).root))
  })
  fc.assert(property, RUNS)
})

it('keeps the nodes of every keyed row that stays', () => {
  const Row = id =>
    id % 3 ? html`<p key=${id} id=${id} />` : html`<p key=${id} id=${id} />${[id]}`
  const order = fc.shuffledSubarray([...Array(12).keys(), 'x', 'y', null])
  const property = fc.property(fc.array(order, { maxLength: 8 }), orders => {
    const { root, show } = draw(null)
    for (const ids of orders) {
      const before = new Map([...root.children].map(node => [node.id, node]))
      show(html`${ids.map(id => (typeof id === 'number' ? Row(id) : id))}`)
      expect([...root.children].map(node => +node.id)).toEqual(ids.filter(Number.isInteger))
      for (const node of root.children) expect(before.get(node.id) ?? node).toBe(node)
    }
  })
  fc.assert(property, RUNS)
})

// Generated markup is a flat list of pieces: a string is written by the author, `{ value }` is a
// hole, and `{ written, meant }` is µhtml's own syntax with its plain HTML equivalent.
const hole = fc.constantFrom('v', '', '<b>', '"q"', "it's", '&amp;', 7).map(value => ({ value }))
const run = (...words) => fc.array(fc.oneof(fc.constantFrom(...words), hole), { maxLength: 4 })
const WORDS = ['a', ' ', '\n', '&amp;', '&lt;', '&#39;', '&copy; ', '>', ' = ', '/>', ' < ', 'é']
const space = fc.constantFrom(' ', '\n  ', '\t')

const attributeValue = fc.oneof(
  run(...WORDS, "'", '<i>').map(pieces => ['="', ...pieces, '"']),
  run(...WORDS, '"').map(pieces => [" = '", ...pieces, "'"]),
  run('a', '1', '-').map(pieces => ['=a', ...pieces]),
  fc.constantFrom([], ['=', { value: 'whole' }]),
)
const attributes = fc
  .shuffledSubarray(['title', 'class', 'id', 'data-a', 'LANG'])
  .chain(names =>
    fc.tuple(...names.map(name => fc.tuple(space, fc.constant(name), attributeValue))),
  )

const { markup } = fc.letrec(tie => ({
  markup: fc.array(
    fc.oneof(
      { maxDepth: 3 },
      run(...WORDS, '"', "'"),
      run('a', ' <p title=" ', '>', "'").map(pieces => ['<!-- ', pieces, ' -->']),
      attributes.map(list => ['<br', list, '>']),
      attributes.map(list => ['<x-tag', list, { written: ' />', meant: '></x-tag>' }]),
      run(...WORDS.slice(2), '<b>').map(pieces => ['<textarea>:', pieces, '</textarea>']),
      fc
        .tuple(fc.constantFrom('div', 'SPAN', 'section'), attributes, tie('markup'))
        .map(([tag, list, children]) => [`<${tag}`, list, '>', children, `</${tag}\n>`]),
    ),
    { maxLength: 4 },
  ),
}))

function outline(element) {
  const copy = element.cloneNode(true)
  const walker = document.createTreeWalker(copy, NodeFilter.SHOW_COMMENT)
  const comments = []
  while (walker.nextNode()) comments.push(walker.currentNode)
  for (const comment of comments) comment.remove()
  copy.normalize()
  const describe = node =>
    node.data ?? {
      tag: node.localName,
      attributes: Object.fromEntries([...node.attributes].map(({ name, value }) => [name, value])),
      children: [...node.childNodes].map(describe),
    }
  return describe(copy)
}

it('reads any well-formed template as the HTML parser reads the same markup', () => {
  const escaped = value => String(value).replace(/[&<>"']/g, char => `&#${char.charCodeAt(0)};`)
  const property = fc.property(markup, nested => {
    const pieces = ['<main>', nested, '</main>'].flat(Number.POSITIVE_INFINITY)
    const [strings, values] = [[''], []]
    const parsed = document.createElement('div')
    let plain = ''
    for (const piece of pieces) {
      if (piece.value === undefined) {
        strings[strings.length - 1] += piece.written ?? piece
        plain += piece.meant ?? piece
      } else {
        strings.push('')
        values.push(piece.value)
        plain += escaped(piece.value)
      }
    }
    parsed.innerHTML = plain
    expect(outline(draw(html(strings, ...values)).root)).toEqual(outline(parsed))
  })
  fc.assert(property, { ...RUNS, numRuns: 500 })
})
