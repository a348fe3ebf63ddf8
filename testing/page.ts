import { onTestFinished } from 'vitest'
import { Nanny } from '../lib/index.js'

/** Starts an app in an element of its own, and destroys both when the test ends. */
export function mount(state, options = {}) {
  const root = document.body.appendChild(document.createElement('div'))
  onTestFinished(() => root.remove())
  const Update = destroyLater(Nanny(state, { Element: root, ...options }))
  return { root, Update, find: selector => root.querySelector(selector) }
}

/** Draws some content. `show` draws other content in its place. */
export function draw(content) {
  const app = mount(0, { View: () => content })
  function show(next) {
    content = next
    app.Update()
    return markupOf(app.root)
  }
  return { ...app, show }
}

export function destroyLater(Update) {
  onTestFinished(Update.Destroy)
  return Update
}

/** An element's content, without the comments that mark where templates start and end. */
export function markupOf(element) {
  return element.innerHTML.replace(/<!--<\/?>-->/g, '')
}

export function type(field, text, eventType = 'input') {
  field.value = text
  field.dispatchEvent(new Event(eventType, { bubbles: true }))
}
