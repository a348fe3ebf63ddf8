import Nanny, { html } from 'nanny-state'
import { byName, changes, firstState } from '../rows.js'

export function start(Element) {
  // `html.for` keeps every key for as long as its owner lives, so a new table gets a new owner.
  let owner = {}
  const Row = (row, isSelected) =>
    html.for(
      owner,
      row.id,
    )`<tr class=${isSelected ? 'danger' : null}><td class="id">${row.id}</td><td class="label"><a onclick=${() => Update(changes.select(row.id))}>${row.label}</a></td><td class="remove"><a onclick=${() => Update(changes.remove(row.id))}><span aria-hidden="true"></span></a></td><td class="rest"></td></tr>`
  const View = state =>
    html`<table><tbody>${state.rows.map(row => Row(row, row.id === state.selected))}</tbody></table>`
  const Update = Nanny({ ...firstState, View, Element })
  return (name, count) => {
    if (name === 'create' || name === 'clear') owner = {}
    byName(Update)(name, count)
  }
}
