import { unwrap } from '../core/markers.js'
import { render } from './render.js'
import { closeSeams } from './text.js'

/**
 * Turns a template, or anything else that a hole can hold, into HTML. A browser reads that as exactly
 * what `Nanny` would draw. It needs no DOM.
 *
 * @example
 * renderToString(html`<h1>${'Tea & cake'}</h1>`) // <h1>Tea &amp; cake</h1>
 */
export function renderToString(value: unknown): string {
  return closeSeams(render(unwrap(value), { place: 'html' }))
}
