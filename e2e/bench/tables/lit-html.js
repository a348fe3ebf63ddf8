import { html, nothing, render } from 'lit-html'
import { guard } from 'lit-html/directives/guard.js'
import { repeat } from 'lit-html/directives/repeat.js'
import { byName, changes, drawOnChange } from '../rows.js'

export function start(element, skipsRows) {
  const Row = (row, isSelected) =>
    html`<tr class=${isSelected ? 'danger' : nothing}><td class="id">${row.id}</td><td class="label"><a @click=${() => apply(changes.select(row.id))}>${row.label}</a></td><td class="remove"><a @click=${() => apply(changes.remove(row.id))}><span aria-hidden="true"></span></a></td><td class="rest"></td></tr>`
  const Rows = ({ rows, selected }) =>
    repeat(
      rows,
      row => row.id,
      row =>
        skipsRows
          ? guard([row, row.id === selected], () => Row(row, row.id === selected))
          : Row(row, row.id === selected),
    )
  // `repeat` leaves a comment behind for each row that it removes. `nothing` sweeps them away.
  const Table = state =>
    html`<table><tbody>${state.rows.length ? Rows(state) : nothing}</tbody></table>`
  const apply = drawOnChange(state => render(Table(state), element))
  return byName(apply)
}
