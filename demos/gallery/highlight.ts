import { html } from 'nanny-ts'
import { tokensOf } from './tokens.js'

/** The source as a list of coloured pieces. */
export function highlight(fileName: string, source: string): unknown[] {
  return tokensOf(fileName.replace(/.*\./, ''), source).map(({ text, classes }) =>
    classes ? html`<span class=${classes}>${text}</span>` : text,
  )
}
