import { type Bind, ElementBinding } from './binding.js'

/** Closes a dialog that leaves while it is open. Only then does the browser give the focus back. */
class DialogCloser extends ElementBinding<HTMLDialogElement> {
  set(): void {}

  leave(): void {
    const dialog = this.element
    if (!dialog.open) return
    // The app took the dialog away itself, so its own `close` handler has nothing to hear.
    dialog.addEventListener('close', event => event.stopImmediatePropagation(), true)
    // jsdom has no `close`.
    dialog.close?.()
  }
}

export const bindDialog: Bind = (dialog: HTMLDialogElement, { stage }) => {
  stage.hasCleanups = true
  return new DialogCloser(dialog)
}
