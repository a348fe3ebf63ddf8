// Playwright's retrying assertions, for the pages and locators of page.js.

import { expect as base } from '@playwright/test'
import { Locator, Page } from './page.js'

const tidy = text => text.replace(/\s+/g, ' ').trim()
const exactly = wanted => (wanted instanceof RegExp ? base.stringMatching(wanted) : wanted)

/** Each gives a function that reads the page, and what that should come to equal. */
function checksOn(target) {
  const each = (read, input) => () =>
    target.evaluateAll(`(all, input) => all.map(one => (${read})(one, input))`, input)
  // Playwright leaves scripts out of an element's text too.
  const rawTexts = each(element => {
    const copy = element.cloneNode(true)
    for (const hidden of copy.querySelectorAll('script,style')) hidden.remove()
    return copy.textContent
  })
  const texts = async () => (await rawTexts()).map(tidy)
  const isInViewport = element => {
    const { top, bottom } = element.getBoundingClientRect()
    return bottom > 0 && top < innerHeight
  }
  return {
    toHaveText: wanted => [texts, [wanted].flat().map(exactly)],
    toContainText: part => [texts, [base.stringContaining(part)]],
    toHaveCount: count => [() => target.evaluateAll(all => all.length), count],
    toHaveValue: wanted => [each(element => element.value), [exactly(wanted)]],
    toHaveAttribute: (name, wanted) => [
      each((element, name) => element.getAttribute(name), name),
      [exactly(wanted)],
    ],
    toBeFocused: () => [each(element => element === document.activeElement), [true]],
    toBeChecked: () => [each(element => element.checked), [true]],
    toBeDisabled: () => [each(element => element.disabled), [true]],
    toBeVisible: () => [each(element => element.getClientRects().length > 0), [true]],
    toBeInViewport: () => [each(isInViewport), [true]],
    toHaveTitle: wanted => [() => target.evaluate('document.title'), exactly(wanted)],
    toHaveURL: wanted => [
      () => target.evaluate('location.href'),
      wanted instanceof RegExp ? exactly(wanted) : new URL(wanted, target.origin).href,
    ],
  }
}

function matchersOn(target, isNot) {
  const entries = Object.entries(checksOn(target)).map(([name, check]) => [
    name,
    (...inputs) => {
      const [read, wanted] = check(...inputs)
      // A read can fail while a page is loading, which `toPass` outlasts and `poll` does not.
      return base(async () => {
        const found = await read()
        if (!isNot) return base(found).toEqual(wanted)
        base(found).not.toEqual([])
        base(found).not.toEqual(wanted)
      }).toPass({ intervals: [20, 50, 100], timeout: 15_000 })
    },
  ])
  return Object.fromEntries(entries)
}

export function expect(target, message) {
  if (!(target instanceof Page || target instanceof Locator)) return base(target, message)
  return { ...matchersOn(target), not: matchersOn(target, true) }
}

for (const name of ['poll', 'anything', 'stringMatching', 'stringContaining'])
  expect[name] = base[name]
