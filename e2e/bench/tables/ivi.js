import { component, createRoot, getProps, html, List, shallowEq, update } from 'ivi'
import { byName, changes, drawOnChange } from '../rows.js'

export function start(element, skipsRows) {
  // ivi adds a new listener for each new function, so its components make their handlers once.
  function Row(instance) {
    const select = () => apply(changes.select(getProps(instance).row.id))
    const remove = () => apply(changes.remove(getProps(instance).row.id))
    return ({ row, isSelected }) =>
      html`<tr class=${isSelected ? 'danger' : ''}><td class="id" .textContent=${row.id}/><td class="label"><a @click=${select} .textContent=${row.label}/></td><td class="remove"><a @click=${remove}><span aria-hidden="true"/></a></td><td class="rest"/></tr>`
  }
  const Item = skipsRows ? component(Row, shallowEq) : component(Row)
  const Rows = ({ rows, selected }) =>
    List(
      rows,
      row => row.id,
      row => Item({ row, isSelected: row.id === selected }),
    )
  const root = createRoot(element)
  const apply = drawOnChange(state =>
    update(root, html`<table><tbody>${Rows(state)}</tbody></table>`),
  )
  return byName(apply)
}
