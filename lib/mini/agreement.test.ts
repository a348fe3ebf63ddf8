// The two entries are given the same random program, and must never differ.

import fc from 'fast-check'
import { expect, it, vi } from 'vitest'
import * as main from '../index.js'
import * as mini from './index.js'

const text = fc.constantFrom('', 'a', 'b', ' 1.0', '<b>&amp;"', 'javascript:x', '<!~0>', 'é😀')
const scalar = fc.oneof(text, fc.constantFrom(0, 1, true, false, null, undefined))

/** `$` is a hole for a scalar, `#` for anything, `%` for a key, `*` for text, and `^` for a handler. */
const SHAPES = [
  '<div title=$ class="a $" data-x=$>#</div>',
  '<li key=% hidden=$>a &amp; #<input></li>',
  '<b key="k%">$</b>#',
  ' <a href=$ title="&copy; $ > $" .lang=*>$</a># ',
  '<p style="color: *"/><br/><x-y aria-label=$ .someValue=$ /><!-- $ -->',
  '<textarea>$</textarea><textarea value=$ oninput=^></textarea><title>a $</title>',
  '<input value=$ readonly=$ ?required=$ oninput=^><input .value=$ onchange=^>',
  '<input type=checkbox value=$ checked=$ onchange=^><input type=checkbox checked=$ oninput=^>',
  '<form onsubmit=^ oninput=^><input type=radio name=r checked=$><input type=radio name=r><input value=$ @change=^></form>',
  '<select value=* onchange=^><option>x</option><option value=*>$</option><option>a</option></select>',
  '<table><tbody><tr><td draggable=$>#</td></tr></tbody></table>',
  '<svg viewBox=$><a href=$ focusable=$ /><set to=$ /></svg>',
  '<output value=$></output><p .innerHTML=$ /><p .textContent=$ />',
  '#',
]

const { view } = fc.letrec(tie => {
  const depthIdentifier = 'view'
  const list = fc.array(fc.oneof(tie('view'), scalar), { maxLength: 4, depthIdentifier })
  const holes = {
    $: scalar,
    '*': text,
    '#': fc.oneof({ maxDepth: 2, depthIdentifier }, scalar, tie('view'), list),
    '%': fc.nat(3),
    '^': fc.record({ answer: fc.constantFrom('none', 'ignore', 'refuse', 'save') }),
  }
  const shapes = SHAPES.map(shape =>
    fc.record({
      shape: fc.constant(shape),
      values: fc.tuple(...shape.match(/[$#%*^]/g).map(mark => holes[mark])),
    }),
  )
  return { view: fc.oneof(...shapes) }
})

const saved = fc.anything({
  values: [text, fc.double(), fc.boolean(), fc.constant(null)],
  key: fc.constantFrom('a', '1', '$b', ''),
  withDate: true,
  withMap: true,
  withSet: true,
  maxDepth: 2,
})

const step = fc.oneof(
  fc.record({ views: fc.array(view, { maxLength: 5 }) }),
  fc.record({ turn: fc.nat(4) }),
  { weight: 3, arbitrary: fc.record({ field: fc.nat(20), typed: text, isDone: fc.boolean() }) },
  fc.record({ submit: fc.nat(3) }),
  fc.record({ saved }),
  fc.record({ fromTab: fc.jsonValue({ maxDepth: 1 }) }),
  fc.record({ restart: fc.constant(true) }),
)

const strings = new Map(SHAPES.map(shape => [shape, shape.split(/[$#%*^]/)]))

function outline(parent, numberOf) {
  const parts = ['']
  for (const node of parent.childNodes) {
    if (node.nodeName === '#text') parts[parts.length - 1] += node.data
    if (!node.tagName) continue
    const attributes = [...node.attributes].map(({ name, value }) => `${name}=${value}`).sort()
    const { value, checked, someValue } = node
    const inside = outline(node, numberOf)
    parts.push(
      { tag: node.tagName, number: numberOf(node), attributes, value, checked, someValue, inside },
      '',
    )
  }
  return parts
}

let runs = 0

/** Everything that the program shows, keeps and stores, after each step. */
function run({ Nanny, html }, firstViews, steps) {
  const key = `agreement-${runs++}`
  const calls = []
  // Each element is numbered, so both entries must also keep the same ones.
  const numbers = new Map()
  const numberOf = node => numbers.get(node) ?? numbers.set(node, numbers.size).get(node)
  let views = firstViews
  let root = null
  let Update = null

  function build(value) {
    if (Array.isArray(value)) return value.map(build)
    if (value?.shape) return html(strings.get(value.shape), ...value.values.map(build))
    if (!value?.answer) return value
    if (value.answer === 'none') return null
    return ({ target }) => {
      if (value.answer === 'refuse') Update({})
      if (value.answer === 'save') Update({ typed: target.value ?? null })
    }
  }

  function start() {
    root?.remove()
    root = document.body.appendChild(document.createElement('div'))
    root.addEventListener('submit', event => event.preventDefault())
    Update = Nanny({
      typed: '',
      Element: root,
      LocalStorageKey: key,
      View: state => html`<input value=${state.typed}>${build(views)}`,
      Before: state => calls.push(`Before ${state.typed}`),
      After: state => calls.push(`After ${state.typed}`),
    })
  }

  function pick(selector, index) {
    const all = root.querySelectorAll(selector)
    return all[index % all.length]
  }

  function edit({ field: index, typed, isDone }) {
    const field = pick('input,textarea,select', index)
    if (/checkbox|radio/.test(field.type)) return field.click()
    field.value = typed
    const types = isDone || field.options ? ['input', 'change'] : ['input']
    for (const type of types) field.dispatchEvent(new Event(type, { bubbles: true }))
  }

  function take(step) {
    if ('views' in step) views = step.views
    if ('turn' in step) views = [...views.slice(step.turn), ...views.slice(0, step.turn).reverse()]
    if ('views' in step || 'turn' in step) Update()
    if ('field' in step) edit(step)
    if ('submit' in step) pick('form', step.submit)?.requestSubmit()
    if ('saved' in step) Update({ saved: step.saved })
    if ('fromTab' in step) localStorage[key] = JSON.stringify({ theirs: step.fromTab })
    if ('restart' in step) start()
  }

  start()
  const seen = [{}, ...steps].map(step => {
    take(step)
    const { Element, LocalStorageKey, View, Before, After, ...data } = Update.State
    return { page: outline(root, numberOf), data, text: localStorage[key], calls: calls.splice(0) }
  })
  root.remove()
  localStorage.clear()
  return seen
}

it('gives the same page, state and stored text as the main entry', () => {
  const faults = vi.spyOn(console, 'error')
  fc.assert(
    fc.property(
      fc.array(view, { maxLength: 5 }),
      fc.array(step, { maxLength: 12, size: 'max' }),
      (views, steps) => {
        expect(run(mini, views, steps)).toEqual(run(main, views, steps))
      },
    ),
    { seed: 3500, numRuns: Number(process.env.RUNS ?? 120) },
  )
  expect(faults).not.toHaveBeenCalled()
})
