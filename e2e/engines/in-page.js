// Functions that are sent to the page as text, so each stands alone.

/** The elements at the end of a locator's steps. */
export function find(steps) {
  const ROLES = { button: 'button', link: 'a[href]', heading: 'h1,h2,h3' }
  const tidy = text => text.replace(/\s+/g, ' ').trim()
  const has = (text, { name = '', exact }) =>
    exact ? tidy(text) === name : tidy(text).toLowerCase().includes(name.toLowerCase())
  const inside = (scope, selector) => [...scope.querySelectorAll(selector)]
  const labelOf = node => node.getAttribute('aria-label') ?? node.labels?.[0]?.textContent

  function search(scope, step) {
    if (step.css) return inside(scope, step.css)
    if (step.role) {
      return inside(scope, ROLES[step.role] ?? `[role=${step.role}]`).filter(node =>
        has(labelOf(node) ?? node.textContent, step),
      )
    }
    const all = inside(scope, 'body *:not(script)')
    if (step.isLabel) return all.filter(node => labelOf(node) && has(labelOf(node), step))
    const matches = all.filter(node => has(node.textContent, step))
    return matches.filter(node => !matches.some(other => other.parentNode === node))
  }

  return steps.reduce(
    (found, step) =>
      step.index === undefined
        ? found.flatMap(scope => search(scope, step))
        : [found.at(step.index)].filter(Boolean),
    [document],
  )
}

/** Scrolls an element into view if need be, and gives its centre. */
export function centreOf(element) {
  const box = () => element.getClientRects()[0]
  if (box().top < 0 || box().bottom > innerHeight) element.scrollIntoView({ block: 'center' })
  const { x, y, width, height } = box()
  return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) }
}

/** Tells the test's server of each uncaught error and console error. */
export function reportErrors() {
  const send = (path, text) => navigator.sendBeacon(path, String(text))
  addEventListener('error', event => send('/report/error', event.message))
  addEventListener('unhandledrejection', event => send('/report/error', event.reason))
  const { error } = console
  console.error = (...values) => {
    send('/report/error', values.join(' '))
    error(...values)
  }
}
