import { parser as cssParser } from '@lezer/css'
import { classHighlighter, highlightCode } from '@lezer/highlight'
import { configureNesting, parser as htmlParser } from '@lezer/html'
import { parser as scriptParser } from '@lezer/javascript'
import { html } from 'nanny-ts'

const typeScriptParser = scriptParser.configure({ dialect: 'ts' })
const pageParser = htmlParser.configure({
  wrap: configureNesting([{ tag: 'script', parser: scriptParser }]),
})

function parserFor(fileName: string): typeof scriptParser {
  if (fileName.endsWith('.html')) return pageParser
  return fileName.endsWith('.css') ? cssParser : typeScriptParser
}

/** The source as a list of coloured pieces. */
export function highlight(fileName: string, source: string): unknown[] {
  const pieces: unknown[] = []
  highlightCode(
    source,
    parserFor(fileName).parse(source),
    classHighlighter,
    (text, classes) => pieces.push(classes ? html`<span class=${classes}>${text}</span>` : text),
    () => pieces.push('\n'),
  )
  return pieces
}
