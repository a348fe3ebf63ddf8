// A plugin that looks after edits which storage has not taken.

import type { Update } from 'nanny-ts'
import type { State } from './state.js'

export const STORAGE_KEY = 'nanny-playground'

function isStored({ drafts }: State): boolean {
  try {
    return JSON.stringify(JSON.parse(localStorage[STORAGE_KEY]).drafts) === JSON.stringify(drafts)
  } catch {
    return false
  }
}

export function guardUnsaved(Update: Update<State>): void {
  Update.Subscribe((state, previous) => {
    const hasRecovered = state.problem && state.drafts !== previous.drafts && isStored(state)
    if (hasRecovered) Update({ problem: '' })
  })

  addEventListener('beforeunload', event => {
    const { problem, drafts } = Update.State
    const isEdited = Object.values(drafts).some(({ edits }) => Object.keys(edits).length)
    if (problem && isEdited && !isStored(Update.State)) event.preventDefault()
  })
}
