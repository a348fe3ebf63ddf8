// Runs the project in a sandboxed iframe. Shared code comes from strangers, so the frame has no
// origin, and whatever it sends is checked.

import type { Update } from 'nanny-ts'
import { buildPage, classicScript, SourceError } from './page.js'
import sandbox from './sandbox.ts?raw'
import { changeDraft, draftOf, filesOf, log, type Message, type State } from './state.js'

const TYPING_PAUSE = 350
/** In characters. A preview's storage is kept in the site's own, which it must not fill. */
const STORAGE_LIMIT = 100_000

export const previewElement: HTMLElement = document.createElement('div')

export function preview(Update: Update<State>): void {
  let timer: ReturnType<typeof setTimeout> | undefined
  let waiting: Message[] = []

  // A loop can log faster than the page can draw, so messages are shown in batches.
  function showWaiting(): void {
    Update(log(waiting))
    waiting = []
  }

  addEventListener('message', ({ source, data }) => {
    if (!source || source !== previewElement.querySelector('iframe')?.contentWindow) return
    if (isStorage(data?.storage)) Update(changeDraft({ storage: data.storage }))
    if (typeof data?.text === 'string' && waiting.push(toMessage(data)) === 1)
      setTimeout(showWaiting)
  })

  Update.Subscribe((state, previous) => {
    const isSameProject = state.project === previous.project
    if (isSameProject && draftOf(state).edits === draftOf(previous).edits) return
    if (isSameProject && JSON.stringify(filesOf(state)) === JSON.stringify(filesOf(previous)))
      return
    clearTimeout(timer)
    if (isSameProject) timer = setTimeout(() => run(Update), TYPING_PAUSE)
    else run(Update)
  })
  run(Update)
}

export function run(Update: Update<State>): void {
  // Written out again, because a stranger's text may hold half an emoji, which cannot be encoded.
  const saved = encodeURIComponent(JSON.stringify(JSON.parse(draftOf(Update.State).storage)))
  // Without this base, a link to "#top" would load the playground inside its own preview.
  const prelude = `<base href="about:srcdoc">${classicScript(sandbox, { saved, limit: STORAGE_LIMIT })}`
  // A new frame each time leaves no history entries, and the old one can send nothing more.
  const frame = document.createElement('iframe')
  frame.title = 'Preview'
  frame.sandbox.add('allow-scripts', 'allow-forms', 'allow-modals')
  try {
    frame.srcdoc = buildPage(filesOf(Update.State), 'dist/dev', prelude)
    Update({ messages: [] })
  } catch (error) {
    Update({ messages: [messageFor(error)] })
  }
  previewElement.replaceChildren(frame)
}

export function messageFor(error: unknown): Message {
  const place = error instanceof SourceError && { file: error.file, line: error.line }
  return { level: 'error', text: String(error), ...place }
}

function isStorage(text: unknown): boolean {
  try {
    return typeof text === 'string' && text.length <= STORAGE_LIMIT && !!JSON.parse(text)
  } catch {
    return false
  }
}

function toMessage({ level, text, file, line }: Record<string, unknown>): Message {
  const hasPlace = typeof file === 'string' && Number.isInteger(line) && Number(line) > 0
  return {
    level: level === 'error' || level === 'warn' ? level : 'log',
    text: String(text).slice(0, 5000),
    ...(hasPlace && { file, line: Number(line) }),
  }
}
