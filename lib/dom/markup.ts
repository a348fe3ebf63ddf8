import { withAdvice } from '../core/advice.js'

/** Has the browser read markup, into a document with no window. */
export function parseMarkup(markup: string): DocumentFragment {
  const template = document.createElement('template')
  try {
    template.innerHTML = markup
  } catch (cause) {
    const problem = withAdvice('This page enforces Trusted Types.', 'Add a "default" policy.')
    throw new TypeError(problem, { cause })
  }
  return template.content
}
