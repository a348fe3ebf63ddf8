// Finds the sections of the manual that answer a query.

import MiniSearch from './minisearch.js'

/** People ask in whole questions, and these words tell nothing about the answer. */
const FILLERS = new Set(
  'a an and are can do does for how i in is it my of on the to what when where why with'.split(' '),
)

const EXCERPT_LENGTH = 120

const lowerCase = text => text.toLowerCase()

function excerptOf({ text, code, terms }) {
  // A term has only word characters, so it needs no escaping.
  const pattern = new RegExp(
    `(${[...terms].sort((one, other) => other.length - one.length).join('|')})`,
    'i',
  )
  const source = pattern.test(text) || !pattern.test(code) ? text : code
  const start = source.lastIndexOf(' ', source.search(pattern) - 40) + 1
  const end = source.indexOf(' ', start + EXCERPT_LENGTH)
  const shown = end < 0 ? source.slice(start) : `${source.slice(start, end)}…`
  return `${start ? '…' : ''}${shown}`.split(pattern)
}

/** Gives the function that searches. In each result's `excerpt`, every second piece is a match. */
export function createFinder(sections) {
  const index = new MiniSearch({
    fields: ['heading', 'page', 'text', 'code'],
    storeFields: ['heading', 'page', 'text', 'code'],
    tokenize: text => text.split(/\W+/),
    // So that "migrate" finds LocalStorageMigrate.
    processTerm: term => [...new Set([term, ...term.split(/(?=[A-Z][a-z])/)])].map(lowerCase),
    searchOptions: {
      processTerm: term => !FILLERS.has(lowerCase(term)) && lowerCase(term),
      prefix: term => term.length > 1,
      fuzzy: term => term.length > 4 && 0.15,
      weights: { prefix: 0.7, fuzzy: 0.2 },
      combineWith: 'AND',
      boost: { heading: 6, code: 0.3 },
    },
  })
  index.addAll(sections)

  return query => {
    const exact = index.search(query)
    // In a long question, one word that the manual lacks should not hide the answer.
    const isLong = query.trim().split(/\s+/).length > 2
    const found = exact.length || !isLong ? exact : index.search(query, { combineWith: 'OR' })
    return found.slice(0, 8).map(result => ({ ...result, excerpt: excerptOf(result) }))
  }
}
