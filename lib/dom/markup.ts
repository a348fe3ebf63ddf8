import { withAdvice } from '../core/advice.js'

type Parse = (markup: string) => DocumentFragment

interface Policy {
  createHTML(markup: string): string
}

/** A page may allow only one policy of a name, so two copies of the library share the first one's. */
const PARSE: unique symbol = Symbol.for('nanny.parse')

const page = globalThis as {
  [PARSE]?: Parse
  trustedTypes?: { createPolicy(name: string, rules: Policy): Policy }
}

/** Has the browser read a template's own markup, into a document with no window. */
export function parseMarkup(markup: string): DocumentFragment {
  page[PARSE] ??= createParser()
  return page[PARSE](markup)
}

function createParser(): Parse {
  let policy: Policy = { createHTML: markup => markup }
  try {
    policy = page.trustedTypes?.createPolicy('nanny-ts', policy) ?? policy
  } catch {
    // The page may have a default policy instead.
  }
  return markup => {
    const template = document.createElement('template')
    try {
      template.innerHTML = policy.createHTML(markup)
    } catch (cause) {
      const advice = 'Add nanny-ts to its trusted-types directive.'
      throw new TypeError(withAdvice('Trusted Types refuse the policy nanny-ts.', advice), {
        cause,
      })
    }
    return template.content
  }
}
