import { html, type Template, type Update } from 'nanny-ts'
import { type Demo, demos } from '../catalog.js'
import icon from '../icon.svg'
import example from './example.js?raw'

export interface State {
  /** The names of the demos whose source has been asked for. */
  opened: string[]
  highlight(fileName: string, source: string): unknown
}

export const View = (state: State, Update: Update<State>): Template => html`
  <header>
    <h1><img src=${icon} alt="" width="48" height="48"> nanny-ts</h1>
    <p class="lead">Small web apps from one state, one View and one Update.</p>
    <p>One file to import, nothing to build, and your users' data is saved with a single setting.</p>
    <p class="row">
      <a class="button primary" href="docs/guide.html">Read the guide</a>
      <a class="button" href="demos/playground/?example=counter">Open the playground</a>
      <a class="button" href="dist/nanny.js" download>Download nanny.js</a>
    </p>
  </header>

  <main>
    <section class="example" aria-label="A whole app">
      ${Code(state, 'example.js', example)}
      <div class="result">
        <div id="tea"></div>
        <small>This is that code, running. Reload the page and it remembers.</small>
      </div>
    </section>

    <h2>Three things to learn</h2>
    <ol class="ideas">
      <li><h3>State</h3>One object holds your data. Settings sit beside it, in PascalCase.</li>
      <li><h3>View</h3>A function turns the state into HTML. What users type stays text.</li>
      <li><h3>Update</h3>Give it what changed. The page redraws only that, and saves.</li>
    </ol>

    <h2>Demos</h2>
    <ul class="demos">${demos.map(demo => DemoCard(demo, state, Update))}</ul>
  </main>

  <footer>
    <small>
      A new implementation of the design of Nanny State, by daz4126. It renders with µhtml, by
      Andrea Giammarchi. There is more in <a href="docs/">the manual</a>.
    </small>
  </footer>
`

function DemoCard({ name, title, summary, files }: Demo, state: State, Update: Update<State>) {
  const open = (): State => Update(({ opened }) => ({ opened: [...new Set(opened).add(name)] }))
  const sources = (): Template[] =>
    Object.entries(files).map(
      ([file, source]) => html`<h4>${file}</h4>${Code(state, file, source)}`,
    )
  return html`
    <li>
      <h3><a href="demos/${name}/">${title}</a></h3>
      <p>${summary}</p>
      <a class="button" href="demos/playground/?example=${name}"
        aria-label="Edit in the playground: ${title}">Edit in the playground</a>
      <details ontoggle=${open}>
        <summary aria-label="Source of ${title}">Source</summary>
        ${state.opened.includes(name) && sources()}
      </details>
    </li>
  `
}

/** It can scroll sideways, so the keyboard must be able to reach it. */
function Code({ highlight }: State, fileName: string, source: string): Template {
  return html`<pre tabindex="0"><code>${highlight(fileName, source)}</code></pre>`
}
