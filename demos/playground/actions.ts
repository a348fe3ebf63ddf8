// What the buttons do.

import type { Update } from 'nanny-ts'
import { linkTo, readAddress } from './address.js'
import { goToLine } from './editor.js'
import { buildDownload } from './page.js'
import { messageFor, run } from './preview.js'
import { filesOf, hasEdits, log, type Message, reset, type State } from './state.js'

export function openExample(Update: Update<State>, name: string): void {
  history.pushState(null, '', `?example=${name}`)
  Update(readAddress())
}

export function startAgain(Update: Update<State>): void {
  if (hasEdits(Update.State) && !confirm('Throw away your edits, and what this example has saved?'))
    return
  Update(reset)
  run(Update)
}

export async function share(Update: Update<State>): Promise<void> {
  const link = linkTo(filesOf(Update.State))
  try {
    await navigator.clipboard.writeText(link)
    Update({ link, notice: 'Link copied.' })
  } catch {
    Update({ link, notice: 'Copy this link.' })
  }
}

export function download(Update: Update<State>): void {
  try {
    const page = new Blob([buildDownload(filesOf(Update.State))], { type: 'text/html' })
    const link = document.createElement('a')
    link.href = URL.createObjectURL(page)
    link.download = `${Update.State.project.id}.html`
    link.click()
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
  } catch (error) {
    Update(log([messageFor(error)]), { notice: 'Fix the error in the console, then download.' })
  }
}

export function showPlace(Update: Update<State>, { file = '', line = 1 }: Message): void {
  if (!Object.hasOwn(filesOf(Update.State), file)) return
  Update({ file })
  goToLine(line)
}
