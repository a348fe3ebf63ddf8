import fc from 'fast-check'
import { expect, it } from 'vitest'
import { draw, markupOf } from '../../testing/page.js'
import { html, memo } from '../index.js'

const RUNS = { seed: 3, numRuns: 300 }

const shapes = [
  (one, two, key) => html`<p key=${key} title="a ${key}">${one}<b>${two}</b></p>`,
  (one, two, key) => html`${one}<i key=${key}>-</i>${two}`,
  one => html`${one}`,
  memo((_one, _two, key) => html`<u>${key}</u><u></u>`),
  (one, _two, key) => html`<s key=${key} ref=${[setUp, key]} ref=${[setUp, one]}>${one}</s>`,
]

/** How many times each setup that has run was cleaned up. */
let cleanups = []

function setUp() {
  const index = cleanups.push(0) - 1
  return () => cleanups[index]++
}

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

it('cleans up each setup exactly once, after any sequence of views and Destroy', () => {
  let setups = 0
  const property = fc.property(fc.array(tree, { maxLength: 6 }), trees => {
    cleanups = []
    const { root, show, Update } = draw(null)
    for (const node of trees) {
      show(toView(node))
      expect(cleanups.filter(count => !count)).toHaveLength(2 * root.querySelectorAll('s').length)
    }
    Update.Destroy()
    expect(cleanups.filter(count => count !== 1)).toEqual([])
    setups += cleanups.length
  })
  fc.assert(property, RUNS)
  expect(setups).toBeGreaterThan(100)
})

function textsIn(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT)
  const texts = []
  while (walker.nextNode()) texts.push(walker.currentNode)
  return texts
}

const translated = ({ data }) =>
  Object.assign(document.createElement('font'), { textContent: data })

/** What other scripts do. `pick` chooses one of a list. */
const disturbances = {
  normalize: root => root.normalize(),
  translate(root) {
    for (const text of textsIn(root)) if (text.data.trim()) text.replaceWith(translated(text))
  },
  translateOne(root, pick) {
    const text = pick(textsIn(root).filter(({ data }) => data))
    text?.before(translated(text))
    text?.remove()
  },
  split: (root, pick) => pick(textsIn(root).filter(({ length }) => length > 1))?.splitText(1),
  removeRow: (root, pick) => pick([...root.querySelectorAll('li')])?.remove(),
  moveRow(root, pick) {
    const rows = [...root.querySelectorAll('li')]
    pick(rows)?.after(rows[0])
  },
  moveRowToEnd(root, pick) {
    const row = pick([...root.querySelectorAll('li')])
    if (row) pick([...root.querySelectorAll('ul')]).append(row)
  },
  addStranger(root, pick) {
    pick([...root.querySelectorAll('ul,p')]).append(document.createElement('ins'))
  },
  addStrangerAmongRows: (root, pick) =>
    pick([...root.querySelectorAll('li')])?.before(document.createElement('ins')),
}

it('shows the state after any mix of renders and outside changes, and leaves strangers', () => {
  const Row = (id, round) =>
    html`<li key=${id}>Row ${id}, ${round}${id % 2 ? html`<b>${round}</b>` : ''}</li>`
  const page = (ids, round) => html`<p>Round ${round} has ${ids.map(id => `${id}/${round} `)}.</p>
    <ul>${ids.filter(id => id < 4).map(id => Row(id, round))}</ul>
    <ul>${ids.filter(id => id >= 4).map(id => Row(id, round))}</ul>`
  const disturbance = fc.tuple(fc.constantFrom(...Object.keys(disturbances)), fc.nat(50))
  const step = fc.tuple(
    fc.shuffledSubarray([...Array(7).keys()]),
    fc.array(disturbance, { maxLength: 4 }),
  )
  const property = fc.property(fc.array(step, { minLength: 2, maxLength: 5 }), steps => {
    const { root, show } = draw(null)
    let strangers = []
    steps.forEach(([ids, changes], round) => {
      show(page(ids, round))
      const fresh = draw(page(ids, round)).root
      const textsOf = scope => [...scope.querySelectorAll('p,ul,li')].map(node => node.textContent)
      expect(textsOf(root)).toEqual(textsOf(fresh))
      expect(strangers.filter(node => !node.isConnected)).toEqual([])
      for (const [name, choice] of changes)
        disturbances[name](root, all => all[choice % all.length])
      strangers = [...root.querySelectorAll('ins')]
    })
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

it('takes the fewest moves for any new order of keyed rows', () => {
  const Row = row => html`<p key=${row.id}>${row.id}</p>`
  const rows = Array.from({ length: 9 }, (_, id) => ({ id }))
  const swapped = fc
    .tuple(fc.nat(8), fc.nat(8))
    .map(([one, other]) => rows.with(one, rows[other]).with(other, rows[one]))
  fc.assert(
    fc.property(fc.oneof(fc.shuffledSubarray(rows), swapped), fc.boolean(), (next, isMemoized) => {
      const Part = isMemoized ? memo(Row) : Row
      const { root, show, Update } = draw(rows.map(row => Part(row)))
      const observer = new MutationObserver(() => {})
      observer.observe(root, { childList: true })
      show(next.map(row => Part(row)))
      // The longest rising run that ends at each row, found the slow way.
      const runs = []
      for (const { id } of next) runs[id] = 1 + Math.max(0, ...runs.slice(0, id).filter(Boolean))
      const moved = observer.takeRecords().flatMap(record => [...record.addedNodes])
      expect(moved.filter(node => node.tagName)).toHaveLength(
        next.length - Math.max(0, ...runs.filter(Boolean)),
      )
      expect(root.textContent).toBe(next.map(({ id }) => id).join(''))
      Update.Destroy()
    }),
    { seed: 5, numRuns: 300 },
  )
})
