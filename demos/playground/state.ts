import type { Files } from '../catalog.js'

/** A demo, or the code from a shared link. */
export interface Project {
  id: string
  title: string
  files: Files
}

/** What is kept for one project. */
interface Draft {
  /** Only the files that differ, so that the others follow later versions of the demo. */
  edits: Files
  /** What the preview has put in its localStorage, as JSON. */
  storage: string
}

/** A line of console output. */
export interface Message {
  level: string
  text: string
  file?: string
  line?: number
}

export interface State {
  project: Project
  /** The file in the editor. */
  file: string
  drafts: Record<string, Draft>
  messages: Message[]
  notice: string
  /** Why the edits cannot be saved, for as long as that is so. */
  problem: string
  /** Whether nothing has been typed since the project was opened. */
  isUntouched: boolean
  /** The link that Share last made, while it still matches the code. */
  link: string
}

type Transformer = (state: State) => Partial<State>

const MAX_MESSAGES = 200

export function draftOf({ drafts, project }: State): Draft {
  return drafts[project.id] ?? { edits: {}, storage: '{}' }
}

export const hasEdits = (state: State): boolean => Object.keys(draftOf(state).edits).length > 0

export function filesOf(state: State): Files {
  return { ...state.project.files, ...draftOf(state).edits }
}

export function changeDraft(patch: Partial<Draft>): Transformer {
  return state => ({
    drafts: { ...state.drafts, [state.project.id]: { ...draftOf(state), ...patch } },
  })
}

export function edit(text: string): Transformer {
  return state => {
    const edits = { ...draftOf(state).edits, [state.file]: text }
    if (text === state.project.files[state.file]) delete edits[state.file]
    return { ...changeDraft({ edits })(state), link: '', notice: '', isUntouched: false }
  }
}

export const reset: Transformer = ({ drafts, project }) => {
  const { [project.id]: _dropped, ...others } = drafts
  return { drafts: others, link: '', notice: '' }
}

export function log(added: Message[]): Transformer {
  return ({ messages }) => ({ messages: [...messages, ...added].slice(-MAX_MESSAGES) })
}
