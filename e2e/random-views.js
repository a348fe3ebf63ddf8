// Random views with hostile values, as plain data that can be sent to a page.

import fc from 'fast-check'

const hostile = fc.constantFrom(
  ...[
    '',
    ' ',
    'a',
    'b',
    '\n',
    '\nx',
    '\r\n',
    '&',
    'amp;',
    '&lt;',
    '"',
    "'",
    '<',
    '-->',
    '<!--',
    '$&',
    '\x01',
    'é😀',
  ],
  ...[
    '<img src=x onerror=alert(1)>',
    '</textarea>',
    '</title>',
    '" onclick="x',
    'javascript:x',
    'red; top: 0',
  ],
)
const text = fc.array(hostile, { minLength: 1, maxLength: 2 }).map(parts => parts.join(''))
const scalar = fc.oneof({ arbitrary: text, weight: 3 }, fc.constantFrom(0, 7, true, false, null))
const colour = fc.constantFrom('red', 'red !important', 'red; top: 0', '"', '/*red', '', null)

/** `$` is a hole for a scalar, `#` for anything, `%` for a style and `^` for a class list. */
const SHAPES = [
  '<div title=$ class="a $" data-x=$>#</div>',
  '<section class=^ style=% hidden=$>a &amp; # &# &nbsp#</section>',
  '  <a href=$ title="&copy; &$ &amp$">$</a># ',
  '<pre>$#</pre><pre>\n$</pre>',
  '<textarea>$</textarea><textarea value=$></textarea><textarea>\n&lt;$<</textarea>',
  '<input value=$ disabled=$ ?required=$><input type=checkbox value=$ checked=$>',
  '<input type=hidden name=n value=$><input defaultValue=$ readonly=$>',
  '<select value=$><option>x</option><option value=$>$</option><option>$</option><option value="">-</select>',
  '<ul><li>#<li>$</ul><p>$<p>$',
  '<table><tbody><tr><td>#<td aria-label=$ draggable=$>$</table>',
  '<style>/* $ */</style><script type=text/plain>$</script>',
  '<svg viewBox="0 0 1 1"><title>$</title><a xlink:href=$ focusable=$ /><style>$</style></svg>',
  '<div><x-card title=$ /><br/>#<!-- $ --></span>',
  '<span .textContent=$></span><button value=$ form=f>$</button>',
  '#',
]

export const { view } = fc.letrec(tie => {
  const child = fc.oneof(
    { maxDepth: 3, depthIdentifier: 'view' },
    scalar,
    tie('view'),
    fc.array(tie('view'), { maxLength: 3, depthIdentifier: 'view' }),
  )
  const holes = {
    $: scalar,
    '#': child,
    '%': fc.record({ color: colour }),
    '^': fc.record({ a: fc.boolean(), 'b"': fc.boolean() }),
  }
  const shapes = SHAPES.map(shape =>
    fc.record({
      strings: fc.constant(shape.split(/[$#%^]/)),
      values: fc.tuple(...shape.match(/[$#%^]/g).map(mark => holes[mark])),
    }),
  )
  return { view: fc.oneof(...shapes) }
})

/** Runs in the page. */
export function tools({ Nanny, html, renderToString, hydrate }) {
  const known = new Map()
  function build(value) {
    if (Array.isArray(value)) return value.map(build)
    if (!value?.strings) return value
    const key = value.strings.join('\0')
    if (!known.has(key)) known.set(key, value.strings)
    return html(known.get(key), ...value.values.map(build))
  }

  /** What a reader of the page can tell. A field's value counts, and not how it got there. */
  function outline(parent) {
    const parts = ['']
    for (const node of parent.childNodes) {
      if (node.nodeName === '#text') parts[parts.length - 1] += node.data
      else if (node.tagName) parts.push(describe(node), '')
    }
    return parts
  }

  function describe(element) {
    const { localName: tag, namespaceURI, value, checked } = element
    const attributes = Object.fromEntries([...element.attributes].map(one => [one.name, one.value]))
    attributes.style = element.style.cssText
    if (/input|option|textarea/.test(tag))
      Object.assign(attributes, { value, checked, selected: 0 })
    // HTML cannot say that no option is chosen, and shows the first.
    if (tag === 'select') attributes.value = Math.max(element.selectedIndex, 0)
    // Nor can a script or a style sheet hold a carriage return, or its own end.
    const rawText = element.textContent.replace(/\r\n?/g, '\n').replace(/\\u003c|\\3c /g, '<')
    const content = /script|style/.test(tag) ? rawText : tag !== 'textarea' && outline(element)
    return { tag, namespaceURI, attributes, content }
  }

  const place = () => document.body.appendChild(document.createElement('div'))
  const start = (Element, data, Plugins) =>
    Nanny({ data, Element, Plugins, View: state => build(state.data) })

  function serve(data) {
    const root = place()
    root.innerHTML = renderToString(build(data))
    return root
  }

  function draw(data) {
    const root = place()
    const Update = start(root, data, [])
    const drawn = outline(root)
    Update.Destroy()
    return drawn
  }

  return {
    compare(data) {
      document.body.replaceChildren()
      return [outline(serve(data)), draw(data)]
    },

    takeOver([served, first, next]) {
      document.body.replaceChildren()
      const root = serve(served)
      const elements = [...root.querySelectorAll('*')]
      const Update = start(root, first, [hydrate()])
      const lost = elements.filter(element => !element.isConnected).length
      const adopted = outline(root)
      Update({ data: next })
      const updated = outline(root)
      Update.Destroy()
      return { lost, seen: [adopted, updated], fresh: [draw(first), draw(next)] }
    },
  }
}
