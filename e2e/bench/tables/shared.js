import { byName, changes, firstState } from '../rows.js'

/** The table on either of our entries. */
export const startWith =
  ({ html, memo, Nanny }) =>
  (Element, skipsRows) => {
    const wrap = skipsRows ? memo : Component => Component
    const Row = wrap(
      (row, isSelected) =>
        html`<tr key=${row.id} class=${isSelected && 'danger'}><td class="id">${row.id}</td><td class="label"><a onclick=${() => Update(changes.select(row.id))}>${row.label}</a></td><td class="remove"><a onclick=${() => Update(changes.remove(row.id))}><span aria-hidden="true"></span></a></td><td class="rest"></td></tr>`,
    )
    const View = state =>
      html`<table><tbody>${state.rows.map(row => Row(row, row.id === state.selected))}</tbody></table>`
    const Update = Nanny({ ...firstState, View, Element })
    return byName(Update)
  }
