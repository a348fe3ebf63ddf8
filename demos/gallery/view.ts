import { html, type Template, type Update } from 'nanny-ts'
import readme from '../../README.md?raw'
import { type Demo, groups } from '../catalog.js'
import icon from '../icon.svg'
import { hashFor } from '../playground/address.js'
import example from './example.js?raw'

export interface State {
  /** The names of the demos whose source has been asked for. */
  opened: string[]
  highlight(fileName: string, source: string): unknown
}

// The figures are the README's, which the tests keep true.
const figure = (pattern: RegExp): string | undefined => pattern.exec(readme)?.[1]
const size = figure(/([\d.]+ kB)/)

const examplePage = `<!doctype html>\n<div id="tea"></div>\n<script type="module">\n${example}</script>\n`

export const View = (state: State, Update: Update<State>): Template => html`
  <header>
    <nav class="row" aria-label="Site">
      <span class="brand"><img src=${icon} alt="" width="32" height="32"> nanny-ts</span>
      <a href="docs/">Manual</a>
      <a href="#demos">Demos</a>
      <a href="demos/playground/">Playground</a>
    </nav>
  </header>

  <main>
    <div class="hero">
      <div>
        <h1>Small web apps from one state, one View and one Update</h1>
        <p class="lead">nanny-ts is a framework for plain web pages. There is one file to import, and
          nothing to build.</p>
        ${Reasons()}
        <p class="row">
          <a class="button primary" href="docs/guide.html">Read the guide</a>
          <a class="button" href="demos/playground/">Open the playground</a>
        </p>
      </div>
      <section class="example" aria-label="A whole app">
        ${Code(state, 'example.js', example)}
        <div class="result">
          <div id="tea"></div>
          <small>This is that whole app, running. Reload the page and it remembers.
            <a href="demos/playground/${hashFor({ 'index.html': examplePage })}">Edit it in the playground</a>.</small>
        </div>
      </section>
    </div>

    <h2>Three things to learn</h2>
    <ol class="ideas">
      <li><h3>State</h3>One object holds your data. Settings sit beside it, in PascalCase.</li>
      <li><h3>View</h3>A function turns the state into HTML. What users type stays text.</li>
      <li><h3>Update</h3>Give it what changed. The page redraws only that, and saves.</li>
    </ol>

    <h2>How to start</h2>
    ${Start()}
    <p class="entries">Take <code>nanny.js</code> unless every kilobyte counts. Take
      <a href="docs/mini.html"><code>mini.js</code></a>, which is ${figure(/which is\s([\d.]+ kB)/)}, for a small
      page that needs no add-on, and change the import when you outgrow it.</p>

    <h2>What the bytes buy</h2>
    <p class="prose">At ${size} gzipped, nanny-ts is not the smallest. Nanny State is
      ${figure(/Nanny State is\s([\d.]+ kB)/)}, and Preact with hooks and htm is
      ${figure(/htm is\s([\d.]+ kB)/)}. The extra bytes are code that you would otherwise write: saving
      that survives damaged data and several tabs, form fields that keep their caret, and pages that keep
      working beside translators and icon libraries. <a href="docs/performance.html">See all the figures</a>,
      or <a href="docs/coming-from.html">when another library is the better choice</a>.</p>

    <h2 id="demos">Demos</h2>
    ${Object.entries(groups).map(
      ([title, demos]) => html`
        <h3 class="group">${title}</h3>
        <ul class="demos">${demos.map(demo => DemoCard(demo, state, Update))}</ul>
      `,
    )}
  </main>

  <footer>
    <small>
      A new implementation of the design of Nanny State, by daz4126. It renders with µhtml, by
      Andrea Giammarchi. There is more in <a href="docs/">the manual</a>.
    </small>
  </footer>
`

const Reasons = (): Template => html`
  <ul class="reasons">
    <li><b>It keeps your users' data.</b> One setting saves the state, and keeps open tabs in step.</li>
    <li><b>It is quick.</b> On a large table its script takes ${figure(/([\d.]+×)\sPreact's/)} Preact's
      time, and ties with ivi.</li>
    <li><b>It is one file of ${size},</b> with templates, forms, components and saving inside.</li>
    <li><b>It grows with you.</b> Add pages, server data, live sync or server rendering when you need them.</li>
  </ul>
`

const Start = (): Template => html`
  <ol class="ideas">
    <li><h3>1. Get the file</h3><a href="dist/nanny.js" download>Download nanny.js</a>, and put it in a
      new folder.</li>
    <li><h3>2. Write a page</h3>Save <a href="docs/guide.html#hello-world">the guide's first page</a> beside
      it, as <code>index.html</code>.</li>
    <li><h3>3. Open it</h3>Run <code>npx serve</code> in that folder, and open the address that it
      prints.</li>
  </ol>
`

/** A site that was built with no browser has no pictures. */
function showIcon({ target }: Event): void {
  if (target instanceof HTMLImageElement) target.src = icon
}

function DemoCard({ name, title, summary, files }: Demo, state: State, Update: Update<State>) {
  const open = (): State => Update(({ opened }) => ({ opened: [...new Set(opened).add(name)] }))
  const sources = (): Template[] =>
    Object.entries(files).map(
      ([file, source]) => html`<h5>${file}</h5>${Code(state, file, source)}`,
    )
  return html`
    <li>
      <a href="demos/${name}/">
        <img src="pictures/${name}.jpg" alt="" width="600" height="375" loading="lazy"
          onerror=${[showIcon, { once: true }]}>
        <h4>${title}</h4>
      </a>
      <p>${summary}</p>
      <a class="button" href="demos/playground/?example=${name}"
        aria-label="Edit in the playground: ${title}">Edit</a>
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
