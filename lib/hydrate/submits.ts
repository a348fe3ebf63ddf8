// A form that is sent before its handler is there would go to the browser, which may put its fields,
// passwords too, in the address.

import { listen } from '../core/listen.js'
import { withRealMembers } from '../dom/forms.js'
import { NOTES } from '../view/served.js'
import { noteOf } from './changes.js'

/** A form with an action of its own and no handler is meant for the browser. */
function isForBrowser(form: HTMLFormElement): boolean {
  const real = withRealMembers(form)
  const hasPassword = !!real.querySelector('[type=password]')
  return real.hasAttribute('action') && noteOf(form) !== NOTES.handled && !hasPassword
}

/** Holds the submits inside `root`. It returns a function that stops that, and gives the one that sends them. */
export function holdSubmits(root: ParentNode): () => () => void {
  const held = new Map<HTMLFormElement, HTMLElement | null>()

  function hold(event: Event): void {
    const form = event.target as HTMLFormElement
    if (isForBrowser(form)) return
    event.preventDefault()
    event.stopImmediatePropagation()
    held.set(form, (event as SubmitEvent).submitter)
  }

  function send(): void {
    for (const [form, button] of held) {
      const real = withRealMembers(form)
      if (!real.isConnected) continue
      const submitter = button?.isConnected ? button : undefined
      // Safari has had `requestSubmit` only since 16.
      if (real.requestSubmit) real.requestSubmit(submitter)
      else if (submitter) submitter.click()
    }
  }

  const stop = listen([withRealMembers(root)], ['submit'], hold, true)
  return () => {
    stop()
    return send
  }
}
