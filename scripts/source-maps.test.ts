// @vitest-environment node
import { readdirSync, readFileSync } from 'node:fs'
import { SourceMap } from 'node:module'
import { expect, it } from 'vitest'

const read = name => readFileSync(`dist/${name}`, 'utf8')

it.each(readdirSync('dist').filter(name => name.endsWith('.js')))(
  '%s has a map with its sources',
  name => {
    const { sources, sourcesContent } = JSON.parse(read(`${name}.map`))
    expect(read(name)).toContain(`sourceMappingURL=${name}.map`)
    expect(sourcesContent.filter(Boolean)).toHaveLength(sources.length)
  },
)

it('leads from an error in the main file to the line that made it', () => {
  const lines = read('nanny.js').split('\n')
  const line = lines.findIndex(text => text.includes('Endless Update loop'))
  const map = new SourceMap(JSON.parse(read('nanny.js.map')))
  const found = map.findEntry(line, lines[line].indexOf('Endless Update loop'))
  const source = readFileSync(`dist/${found.originalSource}`, 'utf8').split('\n')
  expect(source[found.originalLine]).toContain('Endless Update loop')
})
