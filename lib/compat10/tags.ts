// Nanny State 10 assigns a handler to the element's `on…` property, where `false` cancels the event.

import { html as ownHtml, svg as ownSvg } from '../index.js'

type Tag = typeof ownHtml

function cancelling(handler: unknown): unknown {
  if (typeof handler !== 'function') return handler
  return function (this: unknown, event: Event): void {
    if (handler.call(this, event) === false) event.preventDefault()
  }
}

function withCancelling(tag: Tag): Tag {
  return (strings: TemplateStringsArray, ...values: unknown[]) => {
    const isHandler = (index: number): boolean => /\son\w+=["']?$/.test(strings[index] ?? '')
    return tag(
      strings,
      ...values.map((value, index) => (isHandler(index) ? cancelling(value) : value)),
    )
  }
}

export const html: Tag = withCancelling(ownHtml)
export const svg: Tag = withCancelling(ownSvg)
