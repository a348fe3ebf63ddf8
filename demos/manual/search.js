// The manual's search box. This file is served from docs/, beside the other two that it loads.

import { html, Nanny } from '../dist/nanny.js'
import { resource } from '../dist/plugins.js'

const lowerCase = text => text.toLowerCase()

async function loadIndex() {
  const [{ default: MiniSearch }, response] = await Promise.all([
    import('./minisearch.js'),
    fetch('sections.json'),
  ])
  const index = new MiniSearch({
    fields: ['heading', 'page', 'text', 'code'],
    storeFields: ['heading', 'page'],
    tokenize: text => text.split(/\W+/),
    // So that "migrate" finds LocalStorageMigrate.
    processTerm: term => [...new Set([term, ...term.split(/(?=[A-Z][a-z])/)])].map(lowerCase),
    searchOptions: {
      processTerm: lowerCase,
      prefix: true,
      fuzzy: 0.15,
      combineWith: 'AND',
      boost: { heading: 6, code: 0.3 },
    },
  })
  index.addAll(await response.json())
  return index
}

// Nothing is fetched until the box is used.
const index = resource(state => state.isWanted, loadIndex)

const close = () => Update({ query: '' })

const Result = ({ id, heading, page }) => html`
  <li><a href=${id} onclick=${() => setTimeout(close)}>${heading} <small>${page}</small></a></li>
`

function status(results) {
  if (index.Error) return 'The search could not be loaded.'
  if (index.Loading) return 'Loading…'
  return results.length
    ? `The best ${results.length === 1 ? 'match' : 'matches'}:`
    : 'Nothing found.'
}

function openFirst(event) {
  event.preventDefault()
  event.target.querySelector('a')?.click()
}

function View({ query }) {
  const results = index.Value?.search(query).slice(0, 8) ?? []
  return html`
    <form onsubmit=${openFirst} onkeydown=${event => event.key === 'Escape' && close()}>
      <input type="search" aria-label="Search the manual" placeholder="Search" value=${query}
        oninput=${event => Update({ query: event.target.value, isWanted: true })}>
      <div class="results" hidden=${!query.trim()}>
        <small role="status">${query && status(results)}</small>
        <ul>${results.map(Result)}</ul>
      </div>
    </form>
  `
}

const Update = Nanny({
  query: '',
  isWanted: false,
  View,
  Element: '#site-search',
  Plugins: [index],
})
