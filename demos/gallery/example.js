import { html, Nanny } from 'nanny-ts'

const add = state => ({ cups: state.cups + 1 })

const View = state => html`
  <h2>Cups of tea: ${state.cups}</h2>
  <button onclick=${() => Update(add)}>One more</button>
  <button onclick=${() => Update({ cups: 0 })}>Reset</button>
`

const Update = Nanny({
  cups: 0,
  View,
  Element: '#tea',
  LocalStorageKey: 'tea',
})
