// The links of the built manual, which are those of the Markdown.

import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { documents } from './examples.js'

const parse = file => new DOMParser().parseFromString(readFileSync(file, 'utf8'), 'text/html')
const names = readdirSync('site/docs').filter(name => name.endsWith('.html'))
const pages = new Map(names.map(name => [name, parse(`site/docs/${name}`)]))

function leadsSomewhere(href, from) {
  const url = new URL(href, pathToFileURL(`site/docs/${from}`))
  if (url.protocol !== 'file:') return true
  const path = fileURLToPath(url.href)
  if (!existsSync(path)) return false
  if (statSync(path).isDirectory()) return existsSync(`${path}/index.html`)
  const page = pages.get(url.pathname.split('/').pop())
  return !url.hash || !!page?.getElementById(decodeURIComponent(url.hash.slice(1)))
}

it('has a page for each document, under a title of its own', () => {
  expect(new Set([...pages.values()].map(page => page.title)).size).toBe(documents.length)
})

it.each(names)('%s has no broken link or anchor', name => {
  const links = [...pages.get(name).querySelectorAll('[href]')].map(link =>
    link.getAttribute('href'),
  )
  expect(links.filter(href => !leadsSomewhere(href, name))).toEqual([])
})

it('would notice one', () => {
  const hrefs = ['guide.html#saving', 'guide.html#nowhere', '#nowhere', 'nowhere.html', '../dist/']
  expect(hrefs.filter(href => leadsSomewhere(href, 'index.html'))).toEqual(['guide.html#saving'])
})
