// Splits code into pieces to colour, for the gallery in the browser and for the manual in Node.

import { parser as cssParser } from '@lezer/css'
import { classHighlighter, highlightCode } from '@lezer/highlight'
import { configureNesting, parser as htmlParser } from '@lezer/html'
import { parser as scriptParser } from '@lezer/javascript'

const parsers = new Map([
  ['css', cssParser],
  [
    'html',
    htmlParser.configure({ wrap: configureNesting([{ tag: 'script', parser: scriptParser }]) }),
  ],
  ['js', scriptParser],
  ['jsx', scriptParser.configure({ dialect: 'jsx' })],
  ['ts', scriptParser.configure({ dialect: 'ts' })],
])

/**
 * @param {string} language A file's extension. One with no parser gives a single plain piece.
 * @param {string} source
 * @returns {{ text: string, classes?: string }[]}
 */
export function tokensOf(language, source) {
  const tree = parsers.get(language)?.parse(source)
  if (!tree) return [{ text: source }]
  const tokens = []
  highlightCode(
    source,
    tree,
    classHighlighter,
    (text, classes) => tokens.push({ text, classes }),
    () => tokens.push({ text: '\n' }),
  )
  return tokens
}
