// Gives each block of code a button that copies it.

async function copy(button, code) {
  try {
    await navigator.clipboard.writeText(code.textContent)
    button.textContent = 'Copied'
  } catch {
    // A page on plain http has no clipboard.
    getSelection().selectAllChildren(code)
    button.textContent = 'Selected. Now copy it.'
  }
  setTimeout(() => button.replaceChildren('Copy'), 2000)
}

for (const block of document.querySelectorAll('.code')) {
  const button = Object.assign(document.createElement('button'), {
    textContent: 'Copy',
    ariaLive: 'polite',
  })
  button.addEventListener('click', () => copy(button, block.querySelector('code')))
  block.prepend(button)
}
