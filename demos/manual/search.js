// The manual's search box. This file is served from docs/, beside the files that it loads.

import { html, Nanny } from '../dist/nanny.js'
import { resource } from '../dist/plugins.js'

let attempts = 0

async function loadFinder() {
  const [{ createFinder }, response] = await Promise.all([
    // A browser remembers a failed import by its address.
    import(attempts++ ? `./find.js?attempt=${attempts}` : './find.js'),
    fetch('sections.json'),
  ])
  return { find: createFinder(await response.json()) }
}

// Nothing is fetched until the box is used.
const finder = resource(state => state.isWanted, loadFinder)

const box = document.querySelector('#site-search')
const field = () => box.querySelector('input')
// Each render searches again, and every click on the page comes here.
const close = () => Update.State.isOpen && Update({ isOpen: false, isSubmitted: false })

const Result = ({ id, heading, page, excerpt }) => html`
  <li>
    <a href=${id} onclick=${() => setTimeout(close)}>
      <b>${heading}</b> <small>${page !== heading && page}</small>
      <span class="excerpt">${excerpt.map((text, index) => (index % 2 ? html`<mark>${text}</mark>` : text))}</span>
    </a>
  </li>
`

function status(results) {
  if (finder.Error) return 'The search could not be loaded. Press Enter to try again.'
  if (finder.Loading) return 'Loading…'
  if (!results.length) return 'Nothing found.'
  return `The best ${results.length === 1 ? 'match' : 'matches'}:`
}

function open(patch) {
  Update({ ...patch, isOpen: true, isWanted: true })
  if (finder.Error) finder.Reload()
}

// It waits for the results, which may still be on their way.
function submit(event) {
  event.preventDefault()
  open({ isSubmitted: true })
}

function openFirst({ isSubmitted }) {
  if (!isSubmitted || !finder.Value) return
  Update({ isSubmitted: false })
  box.querySelector('a')?.click()
}

function onKey(event) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
  if (event.key === 'Escape') {
    field().focus()
    Update({ query: '' })
  } else if (step) {
    event.preventDefault()
    const stops = [...box.querySelectorAll('input, a')]
    stops.at((stops.indexOf(event.target) + step) % stops.length).focus()
  }
}

function View({ query, isOpen }) {
  const results = finder.Value?.find(query) ?? []
  return html`
    <form onsubmit=${submit} onkeydown=${onKey}>
      <input type="search" aria-label="Search the manual" aria-keyshortcuts="/" placeholder="Search (press /)"
        value=${query} onfocus=${() => open()}
        oninput=${event => open({ query: event.target.value, isSubmitted: false })}>
      <div class="results" hidden=${!isOpen || !query.trim()}>
        <small role="status">${query && status(results)}</small>
        <ul>${results.map(Result)}</ul>
      </div>
    </form>
  `
}

const Update = Nanny({
  query: '',
  isOpen: false,
  isWanted: false,
  isSubmitted: false,
  View,
  Element: box,
  Plugins: [finder],
})

Update.Hook({ rendered: openFirst })

for (const type of ['pointerdown', 'focusin']) {
  addEventListener(type, ({ target }) => target instanceof Node && !box.contains(target) && close())
}

addEventListener('keydown', event => {
  if (event.key !== '/' || event.target === field() || event.ctrlKey || event.metaKey) return
  event.preventDefault()
  field().focus()
  field().select()
})
