import { app, h, memo, text } from 'hyperapp'
import { byName, changes, firstState } from '../rows.js'

const Apply = (state, change) => ({ ...state, ...change(state) })
const Select = (state, id) => Apply(state, changes.select(id))
const Remove = (state, id) => Apply(state, changes.remove(id))

const Row = ({ row, isSelected }) =>
  h('tr', { key: row.id, class: isSelected ? 'danger' : undefined }, [
    h('td', { class: 'id' }, text(row.id)),
    h('td', { class: 'label' }, h('a', { onclick: [Select, row.id] }, text(row.label))),
    h(
      'td',
      { class: 'remove' },
      h('a', { onclick: [Remove, row.id] }, h('span', { 'aria-hidden': 'true' })),
    ),
    h('td', { class: 'rest' }),
  ])

// A memo node has no key of its own, and without one the list would not be keyed.
function KeyedRow(row, isSelected) {
  const node = memo(Row, { row, isSelected })
  node.key = row.id
  return node
}

export function start(element) {
  const view = ({ rows, selected }) =>
    h(
      'table',
      {},
      h(
        'tbody',
        {},
        rows.map(row => KeyedRow(row, row.id === selected)),
      ),
    )
  const node = element.appendChild(document.createElement('table'))
  const dispatch = app({ init: firstState, view, node })
  return byName(change => dispatch(Apply, change))
}
