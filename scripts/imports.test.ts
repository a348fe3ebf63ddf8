// @vitest-environment node
import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { expect, it } from 'vitest'

/** The folders of lib/, lowest first. Each may import only from an earlier row. */
const LAYERS = [
  ['core'],
  ['dom', 'loading', 'storage'],
  ['view'],
  ['app', 'mini'],
  ['index.js', 'store'],
  ['element', 'focus', 'hydrate', 'live', 'plugins', 'router', 'server', 'sync'],
  ['compat', 'react'],
  ['compat10', 'dev', 'global.js'],
]

const layerOf = path => LAYERS.findIndex(row => row.includes(path.split('/')[0]))

const imports = readdirSync('lib', { recursive: true })
  .map(file => file.replaceAll('\\', '/'))
  .filter(file => file.endsWith('.ts') && !file.includes('.test.'))
  .flatMap(file =>
    [...readFileSync(`lib/${file}`, 'utf8').matchAll(/from '(\..*)'/g)].map(([, path]) => ({
      from: file.replace(/ts$/, 'js'),
      to: posix.join(posix.dirname(file), path),
    })),
  )
  .filter(({ from, to }) => from.split('/')[0] !== to.split('/')[0] && !to.includes('node_modules'))

it('imports only from lower layers', () => {
  const isDownward = ({ from, to }) => layerOf(to) >= 0 && layerOf(to) < layerOf(from)
  expect(imports.length).toBeGreaterThan(20)
  expect(imports.filter(one => !isDownward(one))).toEqual([])
})
