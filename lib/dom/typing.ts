// Tells whether an update is one more keystroke in a run of typing.

import { listen } from '../core/listen.js'

const PAUSE = 1000

const TEXT_FIELD =
  'textarea,[contenteditable],input:not([type=checkbox],[type=radio],[type=range],[type=color],[type=file])'

export function watchTyping(): { continuesRun(): boolean; endRun(): void; stop(): void } {
  let latest: { event: Event; field: Element } | undefined
  let run: { field: Element; time: number } | undefined

  function note(event: Event): void {
    latest = { event, field: event.composedPath()[0] as Element }
  }

  return {
    stop: listen([globalThis], ['input'], note, true),

    endRun() {
      run = undefined
    },

    /** Call for each step. */
    continuesRun() {
      const before = run
      const field = latest?.event.eventPhase ? latest.field : undefined
      run = field?.matches(TEXT_FIELD) ? { field, time: Date.now() } : undefined
      return !!run && run.field === before?.field && run.time - before.time < PAUSE
    },
  }
}
