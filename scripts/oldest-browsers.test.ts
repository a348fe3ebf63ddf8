// @vitest-environment node
// Looks in the built files for what the README's oldest browsers lack. The build lowers syntax to
// ES2022, of which they lack only static blocks and lookbehind.

import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { parseAst } from 'vite'
import { expect, it } from 'vitest'
import { readDocument } from './examples.js'

const [, chrome, firefox, safari] = /Chrome (\d+), Firefox (\d+) or Safari (\d+\.\d+)/.exec(
  readDocument('README.md'),
)
const OLDEST = { chrome, firefox, safari }

const { api, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data')

/** These are used only where the browser has them. */
const DETECTED = [
  'moveBefore',
  'createPolicy',
  'attachInternals',
  'setFormValue',
  'setValidity',
  'requestSubmit',
  'RegExp.escape',
]
/** These belong to Redux DevTools and to our own options, and only share a name with something new. */
const NAMESAKES = ['subscribe', 'delay']

const isAtMost = (one, other) => one.localeCompare(other, 'en', { numeric: true }) <= 0

function isOldEnough({ __compat: { support } }) {
  return Object.entries(OLDEST).every(([browser, oldest]) =>
    [support[browser]]
      .flat()
      .some(({ version_added: added }) => added && isAtMost(added.replace('≤', ''), oldest)),
  )
}

/** By `Owner`, `Owner.member` and `.member`: whether some feature of that name is old enough. */
const features = new Map()
for (const [owner, members] of [...Object.entries(api), ...Object.entries(javascript.builtins)]) {
  features.set(owner, isOldEnough(members))
  for (const [key, feature] of Object.entries(members).filter(([, one]) => one.__compat)) {
    const member = key.replace(/_static$/, '')
    features.set(`${owner}.${member}`, isOldEnough(feature))
    features.set(`.${member}`, features.get(`.${member}`) || isOldEnough(feature))
  }
}

function* nodesIn(node) {
  if (node.type) yield node
  for (const part of Object.values(node)) if (part && typeof part === 'object') yield* nodesIn(part)
}

function tooNewIn(code) {
  const used = new Set()
  const own = new Set([...DETECTED, ...NAMESAKES].flatMap(name => [name, `.${name}`]))
  for (const node of nodesIn(parseAst(code))) {
    const { object, property, callee, regex, key, id, left } = node
    if (key ?? left?.property) own.add(`.${(key ?? left.property).name}`)
    if (id) own.add(id.name)
    if (callee?.name) used.add(callee.name)
    if (property && !node.computed && property.type === 'Identifier')
      used.add(`${object.name}.${property.name}`).add(`.${property.name}`)
    if (/\(\?<[=!]/.test(regex?.pattern ?? node.value)) return ['lookbehind']
    if (node.type === 'StaticBlock') return ['static block']
  }
  return [...used].filter(name => features.get(name) === false && !own.has(name))
}

const files = ['dist', 'dist/dev'].flatMap(folder =>
  readdirSync(folder)
    .filter(name => name.endsWith('.js'))
    .map(name => `${folder}/${name}`),
)

it.each(files)('%s uses nothing that the oldest browsers lack', file => {
  expect(tooNewIn(readFileSync(file, 'utf8'))).toEqual([])
})

it.each([
  ['list.toSorted()', '.toSorted'],
  ['structuredClone(state)', 'structuredClone'],
  ['AbortSignal.any([])', 'AbortSignal.any'],
  ['/(?<=a)b/', 'lookbehind'],
  ['class A { static {} }', 'static block'],
])('would notice %s', (code, name) => {
  expect(tooNewIn(code)).toContain(name)
})
