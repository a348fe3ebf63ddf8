// Turns one Markdown file into the body of a page, and into sections for the search.

import { posix } from 'node:path'
import Slugger from 'github-slugger'
import lzString from 'lz-string'
import MarkdownIt from 'markdown-it'
import { tokensOf } from '../../demos/gallery/tokens.js'
import { isWhole, readDocument } from '../examples.js'
import { otherNames } from './other-names.js'

const markdown = new MarkdownIt()
export const { escapeHtml } = markdown.utils

/** Every page is in docs/, where the README is the index. */
export const pageNameOf = file =>
  file === 'README.md' ? 'index.html' : posix.basename(file).replace(/md$/, 'html')

Object.assign(markdown.renderer.rules, {
  heading_open: (tokens, index) => {
    const [{ tag }, id] = [tokens[index], tokens[index].attrGet('id')]
    return `<${tag} id="${id}"><a href="#${id}">`
  },
  heading_close: (tokens, index) => `</a></${tokens[index].tag}>\n`,
  // What can scroll sideways must be in reach of the keyboard.
  table_open: () => '<div class="scroller" tabindex="0"><table>\n',
  table_close: () => '</table></div>\n',
  fence: (tokens, index) =>
    codeBlock({ language: tokens[index].info, code: tokens[index].content }),
})

function codeBlock(example) {
  const pieces = tokensOf(example.language, example.code).map(({ text, classes }) =>
    classes ? `<span class="${classes}">${escapeHtml(text)}</span>` : escapeHtml(text),
  )
  const block = `<div class="code"><pre class="scroller" tabindex="0"><code>${pieces.join('')}</code></pre></div>\n`
  if (!isWhole(example)) return block
  const code = lzString.compressToEncodedURIComponent(JSON.stringify(filesOf(example)))
  return `${block}<p class="try"><a href="../demos/playground/#code=${code}">Open in the playground</a></p>\n`
}

function filesOf({ language, code }) {
  if (language === 'html') return { 'index.html': code }
  if (language === 'js')
    return { 'index.html': `<!doctype html>\n<script type="module">\n${code}</script>\n` }
  return {
    'index.html': '<!doctype html>\n<script type="module" src="./main.ts"></script>\n',
    'main.ts': code,
  }
}

/** A link as written for the repository, as it must be on the site. */
function relink(href, file) {
  if (/^(\w+:|#)/.test(href)) return href
  const target = posix.join(posix.dirname(file), href)
  return /\.md(#|$)/.test(target) ? target.replace(/^[^#]*/, pageNameOf) : `../${target}`
}

export function renderDocument(file) {
  const tokens = markdown.parse(readDocument(file), {})
  const slugger = new Slugger()
  const sections = []

  for (const [index, token] of tokens.entries()) {
    const opening = tokens[index - 1]
    const text = token.children
      ?.map(child => (child.type === 'softbreak' ? ' ' : child.content))
      .join('')
    for (const link of token.children?.filter(({ type }) => type === 'link_open') ?? []) {
      link.attrSet('href', relink(link.attrGet('href'), file))
    }
    if (opening?.type === 'heading_open') {
      const id = slugger.slug(text)
      opening.attrSet('id', id)
      sections.push({
        id: `${pageNameOf(file)}#${id}`,
        level: opening.tag,
        heading: text,
        text: '',
        code: '',
      })
    } else if (token.type === 'fence') sections.at(-1).code += token.content
    else if (text) sections.at(-1).text += `${text} `
  }

  const title = sections[0].heading
  return {
    name: pageNameOf(file),
    title,
    body: markdown.renderer.render(tokens, markdown.options, {}),
    sections: sections.map(section => ({
      ...section,
      page: title,
      also: otherNames.get(section.id) ?? '',
    })),
  }
}
