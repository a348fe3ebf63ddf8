// A table as text, in Node, beside the peers' own renderers.

import assert from 'node:assert/strict'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { render as renderLit } from '@lit-labs/ssr'
import { collectResultSync } from '@lit-labs/ssr/lib/render-result.js'
import { JSDOM } from 'jsdom'
import { html as lit } from 'lit-html'
import { h } from 'preact'
import { render as renderPreact } from 'preact-render-to-string'
import { html } from '../../dist/nanny.js'
import { router } from '../../dist/router.js'
import { renderPage, renderToString } from '../../dist/server.js'
import { makeRows } from './rows.js'

const select = () => {}
const classOf = id => (id === 5 ? 'danger' : 'plain')

const Table = rows =>
  html`<table><tbody>${rows.map(
    ({ id, label }) =>
      html`<tr key=${id} class=${classOf(id)}><td class="id">${id}</td><td><a href="/rows/${id}" onclick=${select}>${label}</a></td><td><button type="button">Remove</button></td></tr>`,
  )}</tbody></table>`

/** Each builds its view and renders it, as a server does for each request. */
export const renderers = {
  nanny: rows => renderToString(Table(rows)),
  'preact-render-to-string': rows =>
    renderPreact(
      h(
        'table',
        null,
        h(
          'tbody',
          null,
          rows.map(({ id, label }) =>
            h(
              'tr',
              { key: id, class: classOf(id) },
              h('td', { class: 'id' }, id),
              h('td', null, h('a', { href: `/rows/${id}`, onClick: select }, label)),
              h('td', null, h('button', { type: 'button' }, 'Remove')),
            ),
          ),
        ),
      ),
    ),
  '@lit-labs/ssr': rows =>
    collectResultSync(
      renderLit(
        lit`<table><tbody>${rows.map(
          ({ id, label }) =>
            lit`<tr class=${classOf(id)}><td class="id">${id}</td><td><a href="/rows/${id}" @click=${select}>${label}</a></td><td><button type="button">Remove</button></td></tr>`,
        )}</tbody></table>`,
      ),
    ),
}

/** One label in ten needs escaping. */
export const rowsFor = count =>
  makeRows(count).map((row, index) => (index % 10 ? row : { ...row, label: `<${row.label}> & co` }))

export function checkOutputs(rows) {
  const [ours, ...others] = Object.values(renderers).map(
    render => JSDOM.fragment(render(rows).replace(/<!--.*?-->/g, '')).firstChild.outerHTML,
  )
  assert.equal(ours.split('<tr').length, rows.length + 1)
  for (const other of others) assert.equal(other, ours)
}

/** Milliseconds for one page. Counting its bytes makes the engine join the text, as sending it would. */
export function timeRender(name, rows) {
  const repeats = Math.ceil(50_000 / rows.length)
  const start = performance.now()
  for (let count = 0; count < repeats; count++) Buffer.byteLength(renderers[name](rows))
  return (performance.now() - start) / repeats
}

const pageRows = rowsFor(100)

function createApp() {
  const view = (_state, { data }) => Table(data)
  const pages = router([{ path: '/rows', load: async () => pageRows, view }])
  return { View: pages.View, Plugins: [pages] }
}

/** Each answers one request for a page of 100 rows. */
export const responders = {
  renderPage: async () => (await renderPage(createApp, '/rows')).html,
  renderToString: async () => renderers.nanny(pageRows),
}

export async function requestsPerSecond(name, count = 1000) {
  const start = performance.now()
  for (let done = 0; done < count; done++) Buffer.byteLength(await responders[name]())
  return count / ((performance.now() - start) / 1000)
}

/** In megabytes, after a garbage collection. */
export function heapInUse() {
  setFlagsFromString('--expose-gc')
  runInNewContext('gc')()
  return process.memoryUsage().heapUsed / 1e6
}
