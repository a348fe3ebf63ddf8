// The notes that a server leaves for the takeover, each as a comment just before its element.

export const NOTES = {
  /** A `<details>` or a `<dialog>` was served open. */
  open: 'nanny:open',
  /** A form has a submit handler. */
  handled: 'nanny:submit',
  /** It starts the note of an editable element. */
  text: 'nanny:text ',
}

/** Enough to tell whether an editable element still holds the text that it was served with. */
export function noteOfText(text: string): string {
  let hash = 0
  for (const character of text) hash = (hash * 31 + (character.codePointAt(0) as number)) >>> 0
  return NOTES.text + hash
}
