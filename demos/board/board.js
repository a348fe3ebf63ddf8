import { html, Nanny } from '../../dist/nanny.js'
import { sync } from '../../dist/sync.js'

const COLUMNS = ['To do', 'Doing', 'Done']
const STATUS = {
  loading: 'Loading…',
  local: 'On this device',
  offline: 'Offline',
  online: 'Online',
  refused: 'Refused',
  outdated: 'Reload to go on',
}

// One list, with a column on each card. So one person can move a card while another renames it.
const cards = [
  { id: 'tea', title: 'Buy tea', column: 'To do' },
  { id: 'cake', title: 'Bake a cake', column: 'Doing' },
  { id: 'invite', title: 'Invite everyone', column: 'Done' },
]

const add = title => state => ({
  cards: [...state.cards, { id: Math.random(), title, column: COLUMNS[0] }],
})

const remove = id => state => ({ cards: state.cards.filter(card => card.id !== id) })

const rename = (id, title) => state => ({
  cards: state.cards.map(card => (card.id === id ? { ...card, title } : card)),
})

const move = (id, column, beforeId) => state => {
  const card = state.cards.find(one => one.id === id)
  if (!card || id === beforeId) return
  const others = state.cards.filter(one => one !== card)
  const index = others.findIndex(one => one.id === beforeId)
  others.splice(index < 0 ? others.length : index, 0, { ...card, column })
  return { cards: others }
}

export function startBoard({ server, device }) {
  const shared = sync({
    name: 'board',
    keys: ['cards', 'note'],
    text: ['note', 'title'],
    presence: ['who'],
    server,
  })

  const dropAt = (column, beforeId) => event => {
    event.preventDefault()
    event.stopPropagation()
    Update(move(Update.State.dragged, column, beforeId), { dragged: null })
  }

  function pickUp(event, id) {
    event.dataTransfer.setData('text/plain', '')
    Update({ dragged: id })
  }

  function moveOn({ id, column }) {
    Update(move(id, COLUMNS[(COLUMNS.indexOf(column) + 1) % COLUMNS.length]))
    document.getElementById(`move-${id}`).focus()
  }

  function submit(event) {
    event.preventDefault()
    Update(add(event.target.elements.card.value))
    event.target.reset()
  }

  const Card = card => html`
    <li key=${card.id} class="card" ondrop=${dropAt(card.column, card.id)}>
      <span class="grip" draggable="true" aria-hidden="true" ondragstart=${event => pickUp(event, card.id)}>⠿</span>
      <input aria-label="Card" value=${card.title} oninput=${event => Update(rename(card.id, event.target.value))}>
      <button id="move-${card.id}" aria-label="Move ${card.title} on" onclick=${() => moveOn(card)}>→</button>
      <button aria-label="Remove ${card.title}" onclick=${() => Update(remove(card.id))}>×</button>
    </li>
  `

  const Column = (state, column) => html`
    <section aria-label=${column} ondragover=${event => event.preventDefault()} ondrop=${dropAt(column)}>
      <h2>${column}</h2>
      <ul>${state.cards.filter(card => card.column === column).map(Card)}</ul>
    </section>
  `

  const Introduction = () => html`
    <p>
      ${server ? 'A server shares this board live.' : 'This site has no server, so the board is shared only between your tabs.'}
      Open it in a second tab${location.host && html`, or <a href="?two">see two devices side by side</a>`}.
    </p>
  `

  const View = state => html`
    <main>
      <header class="row">
        <h1>${device ?? 'Shared board'}</h1>
        <span role="status" class="status ${shared.Status}">${STATUS[shared.Status]}</span>
        <button disabled=${!shared.CanUndo} onclick=${shared.Undo}>Undo</button>
        <button disabled=${!shared.CanRedo} onclick=${shared.Redo}>Redo</button>
      </header>
      ${!device && Introduction()}
      <p role="alert">${state.problem}</p>
      <form class="row" onsubmit=${submit}>
        <input name="card" aria-label="New card" placeholder="New card" required>
        <button class="primary">Add</button>
      </form>
      <div class="columns">${COLUMNS.map(column => Column(state, column))}</div>
      <label class="field">
        A note that everyone can type in at once
        <textarea rows="3" value=${state.note} oninput=${event => Update({ note: event.target.value })}></textarea>
      </label>
      <p class="row">
        <label>You are <input size="10" value=${state.who} oninput=${event => Update({ who: event.target.value })}></label>
        <span class="peers">Also here: ${shared.Peers.map(peer => peer.who).join(', ') || 'nobody'}</span>
      </p>
    </main>
  `

  const Update = Nanny({
    cards,
    note: '',
    who: device ?? `Guest ${Math.ceil(Math.random() * 99)}`,
    dragged: null,
    problem: '',
    View,
    Plugins: [shared],
    OnError: error => Update({ problem: error.message }),
  })
}
