import { component, createRoot, html, List, shallowEq, update } from 'ivi'
import { byName, changes, drawOnChange } from '../rows.js'

export function start(element, skipsRows) {
  const Row = ({ row, isSelected }) =>
    html`<tr class=${isSelected ? 'danger' : ''}><td class="id" .textContent=${row.id}/><td class="label"><a @click=${() => apply(changes.select(row.id))} .textContent=${row.label}/></td><td class="remove"><a @click=${() => apply(changes.remove(row.id))}><span aria-hidden="true"/></a></td><td class="rest"/></tr>`
  const Item = skipsRows ? component(() => Row, shallowEq) : Row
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
