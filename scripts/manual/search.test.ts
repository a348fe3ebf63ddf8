// @vitest-environment node
import { expect, it } from 'vitest'
import { createFinder } from '../../demos/manual/find.js'
import { readDocument } from '../examples.js'
import { manualFiles } from './index.js'
import { otherNames } from './other-names.js'

const sections = JSON.parse(manualFiles().get('sections.json'))
const find = createFinder(sections)
const addresses = sections.map(({ id }) => id)

/** Each line has a question, and the sections that answer it. A model wrote and labelled them. */
const questions = readDocument('scripts/manual/questions.txt')
  .trim()
  .split('\n')
  .map(line => line.split(' | '))
  .map(([question, answers]) => [question, answers.replaceAll('#', '.html#').split(' ')])

it('names only sections that exist', () => {
  const named = [...otherNames.keys(), ...questions.flatMap(([, answers]) => answers)]
  expect(named.filter(address => !addresses.includes(address))).toEqual([])
})

it('answers nine questions in ten within the first three results', () => {
  const isAnswered = ([question, answers]) =>
    find(question)
      .slice(0, 3)
      .some(({ id }) => answers.includes(id))
  const missed = questions.filter(one => !isAnswered(one)).map(([question]) => question)
  expect(questions).toHaveLength(100)
  expect(missed.length, `Missed: ${missed.join('; ')}`).toBeLessThanOrEqual(10)
})

it('finds a word by its stem, beside one that the manual lacks, and marks it', () => {
  const [{ id, excerpt }] = find('zzzz debounced')
  expect([id, excerpt[1]]).toEqual(['recipes.html#search-as-you-type', 'debouncing'])
})
