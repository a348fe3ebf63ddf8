import { component, html } from '../../dist/nanny.js'
import { findTea, listTeas } from './teas.js'

// The links are relative to the page's <base>, so that the site works in any folder.
const Menu = (_state, { data: teas }) => html`
  <h1>Our teas</h1>
  <ul class="list">
    ${teas.map(tea => html`<li><a href="teas/${tea.id}/">${tea.name}</a> ${tea.about}</li>`)}
  </ul>
`

const Pot = component(
  '2',
  (cups, Update) => html`
    <label>
      Cups
      <input type="number" min="1" value=${cups} oninput=${event => Update(event.target.value)}>
    </label>
    <p role="status">
      ${cups >= 1 ? html`Use <output>${cups * 2.5} g</output> of leaves.` : 'Enter at least 1 cup.'}
    </p>
  `,
)

const Tea = (_state, { data: tea }) => html`
  <h1>${tea.name}</h1>
  <p>${tea.about} Brew it for ${tea.minutes} min at ${tea.degrees} °C.</p>
  ${Pot({ key: tea.id })}
`

const About = () => html`
  <h1>About</h1>
  <p>On the built site, each page here is a real file. Turn scripts off, and it still reads.</p>
`

export const routes = [
  {
    path: '/',
    title: 'Teahouse',
    pending: () => html`<p>Loading…</p>`,
    failed: (_state, { error }) => html`<h1>Sorry</h1><p>${error.message}</p>`,
    load: listTeas,
    keep: true,
    view: Menu,
    routes: [
      {
        path: 'teas/:id',
        load: ({ params }) => findTea(params.id),
        keep: true,
        title: (_state, { data: tea }) => `${tea.name} · Teahouse`,
        view: Tea,
      },
      { path: 'about', title: 'About · Teahouse', view: About },
      { path: 'menu', redirect: '/' },
      { path: '*', title: 'Not found · Teahouse', view: () => html`<h1>Not found</h1>` },
    ],
  },
]
