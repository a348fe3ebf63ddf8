// Keeps a `javascript:` URL in a hole from becoming code.

const URL_NAME = /^((xlink:)?href|src|(form)?action|data)$/

/** Gives the value back, or `null` if it must be dropped. */
export type Filter = (value: unknown) => unknown

/** The filter for an attribute, if it takes a URL. */
export function urlFilter(tag: string, name: string): Filter | undefined {
  // An animation can give these to its link's `href`.
  if (/^(set|animate) (to|from|by|values)$/.test(`${tag} ${name}`)) {
    return value => (String(value).split(';').some(isScriptUrl) ? null : value)
  }
  return URL_NAME.test(name) ? value => (isScriptUrl(value) ? null : value) : undefined
}

/** Browsers skip control characters and spaces before a scheme, and tabs and newlines inside it. */
function isScriptUrl(value: unknown): boolean {
  const text =
    typeof value === 'string' || value instanceof URL || Array.isArray(value) ? value : ''
  return /^[^!-\uffff]*javascript:/i.test(String(text).replace(/[\t\n\r]/g, ''))
}
