// Finds the sections of the manual that answer a query.

import MiniSearch from 'minisearch'
import { stemmer } from 'stemmer'

/** People ask in whole questions, and these words tell nothing about the answer. */
const FILLERS = new Set(
  `about am an and any are as at be but by can could did do does equivalent for from get has have how
  in into is it its like me my nanny need of on or should so some something that the there this to ts
  use using want was way we what when where which why will with would you your`.split(/\s+/),
)

/** What teaches comes before figures, internals, and comparisons with other libraries. */
const WEIGHTS = {
  guide: 1.3,
  'coming-from': 0.6,
  focus: 0.6,
  'writing-a-plugin': 0.7,
  react: 0.6,
  site: 0.4,
  performance: 0.3,
  architecture: 0.2,
  'sync-format': 0.2,
}

const EXCERPT_LENGTH = 120

/** A name such as `v-if` or `x-model` counts whole too, so that its short parts are not lost. */
const wordsOf = text => [...text.split(/\W+/), ...(text.match(/\b[vx]-\w+/g) ?? [])]

const stemOf = word => word.length > 1 && !FILLERS.has(word.toLowerCase()) && stemmer(word)

/** So that "migrate" finds LocalStorageMigrate. */
const stemsIn = word =>
  [...new Set([word, ...word.split(/(?=[A-Z][a-z])/)].map(stemOf))].filter(Boolean)

const stemsOf = text => new Set(wordsOf(text).map(stemOf).filter(Boolean))

/** Gives how much some stems tell. One that few sections have tells more. */
function createScale(sections) {
  const known = sections.map(({ heading, also, text }) => stemsOf(`${heading} ${also} ${text}`))
  const rarity = stem => Math.log(known.length / (known.filter(all => all.has(stem)).length || 20))
  return stems => [...stems].reduce((sum, stem) => sum + rarity(stem), 0)
}

/** From 0 to 1: how nearly the query is the section's heading, or one of its other names. */
function likeness(asked, { heading, also }, weigh) {
  const scores = [heading, ...also.split(',')].map(stemsOf).map(name => {
    const shared = weigh([...name].filter(stem => asked.has(stem)))
    return shared && (shared / weigh(name)) ** 1.5 * (shared / weigh(asked))
  })
  return Math.max(...scores)
}

function excerptOf({ text, code, also, terms }) {
  const isMatch = word => stemsIn(word).some(stem => terms.includes(stem))
  const source = [text, also, code].find(one => wordsOf(one).some(isMatch)) ?? text
  const first = [...source.matchAll(/\w+/g)].find(([word]) => isMatch(word))?.index ?? 0
  const start = source.lastIndexOf(' ', first - 40) + 1
  const end = source.indexOf(' ', start + EXCERPT_LENGTH)
  const shown = `${start ? '…' : ''}${end < 0 ? source.slice(start) : `${source.slice(start, end)}…`}`
  const pieces = [source === also ? 'Also: ' : '']
  for (const piece of shown.split(/\b/)) {
    if (isMatch(piece)) pieces.push(piece, '')
    else pieces[pieces.length - 1] += piece
  }
  return pieces
}

/** Gives the function that searches. In each result's `excerpt`, every second piece is a match. */
export function createFinder(sections) {
  const fields = ['heading', 'also', 'page', 'text', 'code']
  const index = new MiniSearch({
    fields,
    storeFields: fields,
    tokenize: wordsOf,
    processTerm: stemsIn,
    // A section need not have every word, and ranks higher the more of them it has.
    searchOptions: {
      processTerm: stemOf,
      prefix: (stem, place, stems) => place === stems.length - 1 && stem.length > 2,
      fuzzy: stem => stem.length > 6 && 0.15,
      weights: { prefix: 0.4, fuzzy: 0.2 },
      boost: { heading: 4, also: 3, code: 0.3 },
    },
  })
  index.addAll(sections)

  const weigh = createScale(sections)

  return typed => {
    // A name that the manual lacks, such as QuotaExceededError, may be made of words that it has.
    const query = index.search(typed).length ? typed : typed.replace(/(?=[A-Z][a-z])/g, ' ')
    const asked = stemsOf(query)
    const rank = result =>
      result.score *
      (1 + 4 * likeness(asked, result, weigh)) *
      (WEIGHTS[result.id.split('.')[0]] ?? 1)
    return index
      .search(query)
      .slice(0, 40)
      .map(result => ({ ...result, rank: rank(result) }))
      .sort((one, other) => other.rank - one.rank)
      .slice(0, 8)
      .map(result => ({ ...result, excerpt: excerptOf(result) }))
  }
}
