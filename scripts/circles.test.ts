// @vitest-environment node
import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { expect, it } from 'vitest'

const withoutEnding = path => path.replace(/\.[jt]s$/, '')

/** The files of a circle in a table of imports, if it has one. */
function circleIn(imports, trail = [], names = Object.keys(imports)) {
  for (const name of names) {
    if (trail.includes(name)) return [...trail.slice(trail.indexOf(name)), name]
    const circle = circleIn(imports, [...trail, name], imports[name] ?? [])
    if (circle) return circle
  }
}

it('finds no circle of imports in any demo', () => {
  const files = readdirSync('demos', { recursive: true })
    .map(file => file.replaceAll('\\', '/'))
    .filter(file => /\.[jt]s$/.test(file))
  const imports = Object.fromEntries(
    files.map(file => [
      withoutEnding(file),
      [...readFileSync(`demos/${file}`, 'utf8').matchAll(/(?:from|import) '(\..*)'/g)].map(
        ([, path]) => withoutEnding(posix.join(posix.dirname(file), path)),
      ),
    ]),
  )
  expect(imports['realworld/main']).toContain('realworld/app')
  expect(circleIn(imports)).toBeUndefined()
})

it('would notice one', () => {
  expect(circleIn({ a: ['b'], b: ['c'], c: ['b'] })).toEqual(['b', 'c', 'b'])
})
