// Runs in the browser: times rows that each have a state, here and in Preact.

import { h, options, render } from 'preact'
import { useState } from 'preact/hooks'
import { component, html, Nanny } from '../../dist/nanny.js'
import { makeRows } from './rows.js'

const main = document.querySelector('main')
// Only script is timed, so the rows are not laid out.
main.hidden = true

// Preact draws a moment later. Holding its callback lets that work be timed, without the wait.
const held = []
options.debounceRendering = callback => held.push(callback)

const NannyRow = component(
  { count: 0 },
  ({ count }, Update, { label }) =>
    html`<tr><td>${label}</td><td><button onclick=${() => Update({ count: count + 1 })}>${count}</button></td></tr>`,
)

function PreactRow({ label }) {
  const [count, setCount] = useState(0)
  const button = h('button', { onClick: () => setCount(count + 1) }, count)
  return h('tr', null, h('td', null, label), h('td', null, button))
}

/** Each draws the rows, and returns the function that takes them away. */
const entries = {
  nanny(rows) {
    const View = () =>
      html`<table><tbody>${rows.map(({ id, label }) => NannyRow({ key: id, label }))}</tbody></table>`
    return Nanny({ View, Element: main }).Destroy
  },
  preact(rows) {
    const items = rows.map(({ id, label }) => h(PreactRow, { key: id, label }))
    render(h('table', null, h('tbody', null, items)), main)
    return () => render(null, main)
  },
}

const CLICKS = 200

export function measure({ name, count }) {
  const rows = makeRows(count)
  gc()
  let started = performance.now()
  const clear = entries[name](rows)
  const create = performance.now() - started

  const buttons = main.querySelectorAll('button')
  const button = buttons[count / 2]
  gc()
  started = performance.now()
  for (let index = 0; index < CLICKS; index++) {
    button.click()
    held.pop()?.()
  }
  const update = (performance.now() - started) / CLICKS
  const isRight = buttons.length === count && button.textContent === `${CLICKS}`
  if (!isRight || buttons[0].textContent !== '0') throw new Error(`${name} drew wrongly`)
  clear()
  return { create, 'update one of': update }
}
