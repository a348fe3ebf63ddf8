// What a user or another script did to the served page before the app took it over.

import { html } from '../dist/nanny.js'
import { renderToString } from '../dist/server.js'
import { expect, pageFor, test } from './fixtures.js'

/** Serves a view. The page's `start()` takes it over, with a resource that waits for `answer()` if asked. */
async function serve(page, host, View, { state = {}, isSlow = false } = {}) {
  const app = `({ Nanny, html, hydrate, resource, router, define }) => {
    const slow = ${isSlow} && resource(() => 1, () => new Promise(resolve => (window.answer = resolve)))
    const pages = router([{ path: '/next', view: () => 'Next page' }, { path: '/' }])
    const View = (state, Update) => [(${View})(html, state, Update), pages.View(state)]
    define('x-own', { View: () => html\`<p>Own</p>\` }, { shadow: false })
    window.start = () => void Nanny({ ...${JSON.stringify(state)}, View, Element: '#app', Plugins: [slow, pages, hydrate()] })
  }`
  host.html = pageFor(app, null, `<div id=app>${renderToString(View(html, {}))}</div>`)
  await page.goto('/')
}

test('details and dialogs stay as the user left them, unless the view differs', async ({
  page,
  host,
}) => {
  const View = (html, { isOpen }) => html`<details open><summary>A</summary></details>
    <dialog open id="closed"></dialog><dialog id="modal"></dialog><details id="saved" open=${isOpen}></details>`
  await serve(page, host, View, { state: { isOpen: true } })
  await page.click('summary')
  await page.evaluate('document.getElementById("closed").close(), modal.showModal(), start()')
  expect(
    await page.evaluate('[...document.querySelectorAll("[open]")].map(one => one.id)'),
  ).toEqual(['modal', 'saved'])
})

test('editable text stays after the focus has moved on, and untouched text follows the view', async ({
  page,
  host,
}) => {
  const View = (html, { note = 'Tea', other = 'Served' }, Update) => html`
    <div contenteditable id="note" oninput=${({ target }) => Update({ note: target.textContent })}>${note}</div>
    <div contenteditable id="other">${other}</div><input><output>${note}</output>`
  await serve(page, host, View, { state: { other: 'Saved' } })
  await page.press('#note', 'End')
  await page.keyboard.type('pot')
  await page.click('input')
  await page.evaluate('start()')
  await expect(page.locator('#note, #other, output')).toHaveText(['Teapot', 'Saved', 'Teapot'])
})

test("a captcha stays, and an element's placeholder stays away", async ({ page, host }) => {
  await serve(page, host, html => html`<div class="captcha"></div><x-own><p>Loading</p></x-own>`)
  await page.evaluate(
    `document.querySelector('.captcha').innerHTML = '<input value=token>', start()`,
  )
  await expect(page.locator('.captcha input')).toHaveValue('token')
  await expect(page.locator('x-own')).toHaveText('Own')
})

test('a submit is held while the app waits, and a link shows its page', async ({ page, host }) => {
  function View(html, { sent }, Update) {
    function send(event) {
      event.preventDefault()
      Update({ sent: event.target.password.value })
    }
    return html`<form onsubmit=${send}><input name="password" type="password"></form><output>${sent}</output><a href="/next">Next</a>`
  }
  await serve(page, host, View, { isSlow: true })
  await page.evaluate('start()')
  await page.locator('input').pressSequentially('secret\n')
  await page.evaluate('answer(1)')
  await expect(page.locator('output')).toHaveText('secret')
  await expect(page).toHaveURL('/')

  await page.reload()
  await page.evaluate('start()')
  await page.click('a')
  await expect(page.locator('#app')).toContainText('Next page')
})

test('an async script waits for the rest of the page', async ({ page, host }) => {
  const script = `import { Nanny, html } from '/dist/nanny.js'
    import { hydrate } from '/dist/hydrate.js'
    Nanny({ View: () => [1, 2].map(n => html\`<p>\${n}</p>\`), Element: '#app', Plugins: [hydrate()] })
    fetch('/started')`
  let finish = null
  host.routes['/started'] = (_request, response) => [finish(), response.end()]
  host.routes['/slow'] = (_request, response) => {
    response.setHeader('Content-Type', 'text/html; charset=utf-8')
    const padding = `<!--${' '.repeat(2000)}-->`
    response.write(
      `<!doctype html><link rel="icon" href="data:,"><script type="module" async>${script}</script>${padding}<div id="app"><p>1</p>`,
    )
    finish = () => response.writableEnded || response.end('<p>2</p></div>')
    // WebKit runs no module until the page has ended.
    setTimeout(finish, 2000)
  }
  await page.goto('/slow')
  await expect(page.locator('p')).toHaveText(['1', '2'])
})
