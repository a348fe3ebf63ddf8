// The CodeMirror editor, as a plugin that keeps it in step with the state.

import { css } from '@codemirror/lang-css'
import { html } from '@codemirror/lang-html'
import { javascript } from '@codemirror/lang-javascript'
import { syntaxHighlighting } from '@codemirror/language'
import { EditorState, type Extension } from '@codemirror/state'
import { classHighlighter } from '@lezer/highlight'
import { basicSetup, EditorView } from 'codemirror'
import type { Update } from 'nanny-ts'
import { edit, filesOf, type State } from './state.js'

const view = new EditorView()

export const editorElement: HTMLElement = view.dom

const theme = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: '2px solid var(--accent)', outlineOffset: '-2px' },
  '.cm-scroller': { font: 'var(--code)' },
  '.cm-cursor': { borderColor: 'var(--text)' },
  '.cm-activeLine, .cm-activeLineGutter': { background: '#8881' },
  '.cm-selectionBackground': { background: '#8657dd44 !important' },
  '.cm-gutters, .cm-tooltip, .cm-panels': {
    borderColor: 'var(--line)',
    background: 'var(--panel)',
    color: 'var(--quiet)',
  },
})

function languageOf(file: string): Extension {
  if (file.endsWith('.html')) return html()
  return file.endsWith('.css') ? css() : javascript({ typescript: file.endsWith('.ts') })
}

export function editor(Update: Update<State>): void {
  /** Each file keeps its undo history and its cursor while another is shown. */
  const setAside = new Map<string, EditorState>()
  let shown = ''

  function open(file: string): EditorState {
    return EditorState.create({
      doc: filesOf(Update.State)[file],
      extensions: [
        basicSetup,
        theme,
        languageOf(file),
        syntaxHighlighting(classHighlighter),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': `Code of ${file}`, tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          const text = `${state.doc}`
          if (docChanged && text !== textOf(Update.State)) Update(edit(text))
        }),
      ],
    })
  }

  function follow(state: State): void {
    const id = `${state.project.id}/${state.file}`
    if (id !== shown) {
      setAside.set(shown, view.state)
      shown = id
      view.setState(setAside.get(id) ?? open(state.file))
    }
    // After Reset, or an edit in another tab. As a change, it can be undone.
    const insert = textOf(state)
    const { doc } = view.state
    if (insert !== `${doc}`) view.dispatch({ changes: { from: 0, to: doc.length, insert } })
  }

  follow(Update.State)
  Update.Subscribe(follow)
}

/** With the line endings that CodeMirror uses. */
function textOf(state: State): string {
  return (filesOf(state)[state.file] ?? '').replace(/\r\n?/g, '\n')
}

export function goToLine(line: number): void {
  const { from } = view.state.doc.line(Math.min(line, view.state.doc.lines))
  view.dispatch({ selection: { anchor: from }, scrollIntoView: true })
  view.focus()
}
