import { Component, h, render } from 'preact'
import { byName, changes, drawOnChange } from '../rows.js'

export function start(element) {
  class Row extends Component {
    shouldComponentUpdate({ row, isSelected }) {
      return row !== this.props.row || isSelected !== this.props.isSelected
    }

    render({ row, isSelected }) {
      const select = () => apply(changes.select(row.id))
      const remove = () => apply(changes.remove(row.id))
      return h(
        'tr',
        { class: isSelected ? 'danger' : undefined },
        h('td', { class: 'id' }, row.id),
        h('td', { class: 'label' }, h('a', { onClick: select }, row.label)),
        h(
          'td',
          { class: 'remove' },
          h('a', { onClick: remove }, h('span', { 'aria-hidden': 'true' })),
        ),
        h('td', { class: 'rest' }),
      )
    }
  }
  const apply = drawOnChange(({ rows, selected }) => {
    const items = rows.map(row => h(Row, { key: row.id, row, isSelected: row.id === selected }))
    render(h('table', null, h('tbody', null, items)), element)
  })
  return byName(apply)
}
