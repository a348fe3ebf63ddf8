import { html, Nanny } from '../../dist/nanny.js'
import { sync } from '../../dist/sync.js'
import { add, COLUMNS, cards, move, remove, rename } from './cards.js'
import { drag, keepFocus } from './gestures.js'

const STATUS = {
  loading: 'Loading…',
  local: 'On this device',
  offline: 'Offline',
  online: 'Online',
  refused: 'Refused',
  outdated: 'Reload to go on',
}

// A real app gets these from its own sign-in, and a real server checks the token.
const USERS = [
  { name: 'Ada', board: 'board', token: 'ada', note: 'has the party board' },
  { name: 'Grace', board: 'board-grace', token: 'grace', note: 'has a board of her own' },
  {
    name: 'a visitor',
    board: 'board',
    token: 'visitor',
    note: 'may only read the party board, if there is a server',
  },
]

export function startBoard({ server, device }) {
  const shared = sync({
    name: state => state.user?.board,
    token: state => state.user?.token,
    keys: ['cards', 'note'],
    text: ['note', 'title'],
    presence: ['who'],
    groupTyping: true,
    server,
  })

  const pickUp = id => event =>
    drag(event, target => {
      const column = target.closest('section')?.getAttribute('aria-label')
      if (column) Update(move(id, column, target.closest('.card')?.dataset.id))
    })

  const nextColumn = ({ column }) => COLUMNS[(COLUMNS.indexOf(column) + 1) % COLUMNS.length]

  function submit(event) {
    event.preventDefault()
    Update(add(event.target.elements.card.value.trim()))
    event.target.reset()
  }

  // The second click of a double click would land on the card that has moved up.
  const once = change => event => event.detail < 2 && Update(change)

  const Card = card => html`
    <li key=${card.id} class="card" data-id=${card.id}>
      <span class="grip" aria-hidden="true" onpointerdown=${!shared.ReadOnly && pickUp(card.id)}>⠿</span>
      <input id="title-${card.id}" aria-label="Card" value=${card.title}
        oninput=${event => Update(rename(card.id, event.target.value))}>
      <button id="move-${card.id}" aria-label="Move ${card.title} on"
        onclick=${once(move(card.id, nextColumn(card)))}>→</button>
      <button aria-label="Remove ${card.title}" onclick=${once(remove(card.id))}>×</button>
    </li>
  `

  const Column = (state, column) => html`
    <section aria-label=${column}>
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

  const progress = () =>
    [shared.ReadOnly && 'Read only', shared.Unsaved ? 'Saving…' : shared.Unsent && 'Not sent yet']
      .filter(Boolean)
      .join(' · ')

  const Board = state => html`
    <header class="row">
      <h1>${device ?? 'Shared board'}</h1>
      <span role="status" class="status ${!shared.Connecting && shared.Status}">
        ${shared.Connecting ? 'Connecting…' : STATUS[shared.Status]}
      </span>
      <button disabled=${!shared.CanUndo} onclick=${shared.Undo}>Undo</button>
      <button disabled=${!shared.CanRedo} onclick=${shared.Redo}>Redo</button>
    </header>
    <p class="row account">
      <span>Signed in as ${state.user.name}.</span>
      <button onclick=${() => Update({ user: null, problem: '' })}>Sign out</button>
      <small class="progress">${progress()}</small>
    </p>
    ${!device && Introduction()}
    <p role="alert">${state.problem}</p>
    <fieldset disabled=${shared.ReadOnly}>
      <form class="row" onsubmit=${submit}>
        <input name="card" aria-label="New card" placeholder="New card" required
          pattern=".*\\S.*" title="Write more than spaces.">
        <button class="primary">Add</button>
      </form>
      <div class="columns">${COLUMNS.map(column => Column(state, column))}</div>
      <label class="field">
        A note that everyone can type in at once
        <textarea rows="3" value=${state.note} oninput=${event => Update({ note: event.target.value })}></textarea>
      </label>
    </fieldset>
    <p class="row">
      <label>Others see you as <input size="10" value=${state.who} oninput=${event => Update({ who: event.target.value })}></label>
      <span class="peers">Also here: ${shared.Peers.map(peer => peer.who).join(', ') || 'nobody'}</span>
    </p>
  `

  const SignIn = () => html`
    <h1>Who are you?</h1>
    ${USERS.map(
      user => html`
        <p class="row">
          <button onclick=${() => Update({ user })}>Sign in as ${user.name}</button>
          <small>${user.note}</small>
        </p>
      `,
    )}
  `

  const Update = Nanny(
    {
      user: USERS[0],
      cards,
      note: '',
      who: device ?? `Guest ${Math.ceil(Math.random() * 99)}`,
      problem: '',
      View: state => html`<main>${state.user ? Board(state) : SignIn()}</main>`,
      Plugins: [shared, keepFocus],
      OnError: error => Update({ problem: error.message }),
    },
    { LocalStorageKey: 'board-user', LocalStorageOnly: ['user'] },
  )
}
