import fc from 'fast-check'
import { expect, it } from 'vitest'
import { focus } from '../focus/index.js'
import { Store } from '../store/index.js'
import { live } from './index.js'

const name = fc.constantFrom('a', 'b', 'name', 'length', 'map')
const { value } = fc.letrec(tie => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.nat(9),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(name, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  ),
}))
const write = fc.record({
  where: fc.nat(),
  which: fc.nat(),
  kind: fc.constantFrom('set', 'delete', 'reverse', 'unshift'),
  name,
  value,
})

const at = (data, path) => path.reduce((part, key) => part[key], data)

function containerPaths(data, path = []) {
  if (typeof data !== 'object') return []
  return [path, ...Object.keys(data).flatMap(key => containerPaths(data[key], [...path, key]))]
}

function mutate(target, kind, key, item) {
  if (kind === 'set') target[key] = item
  else if (kind !== 'delete') target[kind](item)
  else if (Array.isArray(target)) target.splice(key, 1)
  else delete target[key]
}

function writeByCursor(cursor, kind, key, item) {
  if (kind === 'set') cursor[key](item)
  else if (kind === 'delete') cursor[key].Delete()
  else cursor(list => (kind === 'reverse' ? list.toReversed() : [item, ...list]))
}

it.each([
  ['focus', focus, writeByCursor],
  ['live', live, mutate],
])('writes through %s as on a plain copy, and changes no earlier state', (_name, open, apply) => {
  const property = fc.property(value, fc.array(write, { maxLength: 15 }), (data, writes) => {
    const plain = structuredClone({ data })
    const Update = Store({ data })
    const history = []
    for (const step of writes) {
      history.push([Update.State, JSON.stringify(plain)])
      const paths = containerPaths(plain)
      const path = paths[step.where % paths.length]
      const target = at(plain, path)
      const isList = Array.isArray(target)
      const key = isList ? step.which % (target.length + 1) : step.name
      const kind = isList || step.kind === 'delete' ? step.kind : 'set'
      mutate(target, kind, key, structuredClone(step.value))
      apply(at(open(Update), path), kind, key, step.value)
      expect(Update.State).toEqual(plain)
    }
    for (const [state, text] of history) expect(JSON.stringify(state)).toBe(text)
  })
  fc.assert(property, { seed: 6, numRuns: 300 })
})
