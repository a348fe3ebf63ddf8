import { html, type Template, type Update } from 'nanny-ts'
import { demos } from '../catalog.js'
import { download, openExample, share, showPlace, startAgain } from './actions.js'
import { editorElement } from './editor.js'
import { previewElement, run } from './preview.js'
import { filesOf, hasEdits, type Message, type State } from './state.js'

const RESUMED = 'This is your own draft, from an earlier visit.'

const isResumed = (state: State): boolean => state.isUntouched && hasEdits(state)

export const View = (state: State, Update: Update<State>): Template => html`
  <header>
    <div class="row">
      <h1><a href="../../">nanny-ts</a> playground</h1>
      ${ExamplePicker(state, Update)}
      <button onclick=${() => run(Update)}>Rerun</button>
      <button onclick=${() => startAgain(Update)}>Reset</button>
      <button onclick=${() => download(Update)}>Download</button>
      <button class="primary" onclick=${() => share(Update)}>Share</button>
    </div>
    <div class="row notice">
      <span role="status">${[state.problem, state.notice || (isResumed(state) && RESUMED)].filter(Boolean).join(' ')}</span>
      ${isResumed(state) && html`<button onclick=${() => startAgain(Update)}>Show the original</button>`}
      ${state.link && html`<input aria-label="Link to share" readonly value=${state.link} ref=${select}>`}
    </div>
  </header>

  <main>
    <section class="code" aria-label="Code">
      <div class="files">${Object.keys(filesOf(state)).map(file => FileButton(file, state, Update))}</div>
      ${editorElement}
    </section>
    <section class="preview" aria-label="Preview">${previewElement}</section>
    <section class="console">
      <h2>Console</h2>
      <div role="log" aria-label="Console" tabindex="0">
        <div>${state.messages.map(message => MessageLine(message, Update))}</div>
      </div>
    </section>
  </main>
`

const select = (input: HTMLInputElement): void => input.select()

function ExamplePicker({ project }: State, Update: Update<State>): Template {
  function onChange({ target }: Event): void {
    if (target instanceof HTMLSelectElement) openExample(Update, target.value)
  }
  const isShared = !demos.some(({ name }) => name === project.id)
  return html`
    <select aria-label="Example" value=${project.id} onchange=${onChange}>
      ${isShared && html`<option value=${project.id}>${project.title}</option>`}
      ${demos.map(({ name, title }) => html`<option value=${name}>${title}</option>`)}
    </select>
  `
}

function FileButton(file: string, state: State, Update: Update<State>): Template {
  return html`
    <button aria-pressed=${file === state.file} onclick=${() => Update({ file })}>${file}</button>
  `
}

function MessageLine(message: Message, Update: Update<State>): Template {
  const { level, text, file, line } = message
  const place = html`<button onclick=${() => showPlace(Update, message)}>${file}, line ${line}</button>`
  return html`<p class=${level}>${text} ${line && place}</p>`
}
