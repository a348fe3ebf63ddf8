// Other people's code in the page, and the page's own policies.

import { expect, test } from './fixtures.js'

for (const [name, disturb] of Object.entries({
  'a translator': () => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
    const texts = []
    while (walker.nextNode()) if (walker.currentNode.data.trim()) texts.push(walker.currentNode)
    for (const text of texts) {
      text.before(Object.assign(document.createElement('font'), { textContent: `«${text.data}»` }))
      text.remove()
    }
  },
  'normalize()': () => document.body.normalize(),
})) {
  test(`updates show after ${name} has been through the page`, async ({ page, open }) => {
    await open(({ Nanny, html }) => {
      const View = n => html`<p>You have ${n} items${n > 1 && html`<b>!</b>`}</p>
        <div>${[...Array(n).keys()]}</div><button onclick=${() => Update(n + 1)}>${n}</button>`
      return Nanny(1, { View })
    })
    for (const [text, list] of [
      ['You have 2 items!', '01'],
      ['You have 3 items!', '012'],
    ]) {
      await page.evaluate(disturb)
      await page.click('button')
      const shown = await page.locator('p,div').allTextContents()
      expect(shown.map(one => one.replace(/«!»/, '!'))).toEqual([text, list])
    }
  })
}

test.describe('SortableJS', () => {
  function board({ Nanny, html }, isRefusing) {
    function onEnd({ oldIndex, newIndex }) {
      window.drags = (window.drags ?? 0) + 1
      Update(ids =>
        isRefusing ? ids : ids.toSpliced(oldIndex, 1).toSpliced(newIndex, 0, ids[oldIndex]),
      )
    }
    function sortable(list) {
      const instance = Sortable.create(list, { forceFallback: true, onEnd })
      return () => instance.destroy()
    }
    const Row = id => html`<li key=${id} id=${id} style="height: 60px">${id}</li>`
    return Nanny([...'abc'], { View: ids => html`<ul ref=${[sortable]}>${ids.map(Row)}</ul>` })
  }

  for (const [isRefusing, order] of [
    [false, 'acb'],
    [true, 'abc'],
  ]) {
    test(`a drag that the state ${isRefusing ? 'refuses' : 'follows'} ends as ${order}`, async ({
      page,
      open,
    }) => {
      const head = '<script src="/node_modules/sortablejs/Sortable.min.js"></script>'
      await open(board, { input: isRefusing, head })
      const { x, y } = await page.locator('#b').boundingBox()
      await page.mouse.move(x + 50, y + 30)
      await page.mouse.down()
      for (const distance of [40, 70, 100, 112]) {
        await page.mouse.move(x + 50, y + distance)
        await page.waitForTimeout(100)
      }
      // As a timer might, just before the drop.
      await page.evaluate(() => void Update())
      await expect(page.locator('li:not(.sortable-fallback)')).toHaveText([...'acb'])
      await page.mouse.up()
      await expect.poll(() => page.evaluate('window.drags')).toBe(1)
      await expect(page.locator('li')).toHaveText([...order])
      await page.evaluate(() => void Update(ids => [...ids, 'd']))
      await expect(page.locator('li')).toHaveText([...order, 'd'])
    })
  }
})

test('one custom element is constructed for each row, and no video loads unseen', async ({
  page,
  host,
  open,
}) => {
  // Without this, the page's only answer to a film would be an error in the console.
  host.routes['/film'] = () => {}
  await open(({ Nanny, html }) => {
    window.made = []
    customElements.define(
      'x-cell',
      class extends HTMLElement {
        index = made.push([]) - 1
        set item(value) {
          made[this.index].push(value)
        }
      },
    )
    // Each row is a copy of a model, which this is the one way to get hold of.
    window.models = new Set()
    const { importNode } = Document.prototype
    document.importNode = (model, isDeep) => {
      models.add(model)
      return importNode.call(document, model, isDeep)
    }
    const Film = () => html`<video autoplay muted src="/film" />`
    return Nanny([1, 2, 3], {
      View: ids => ids.map(id => html`<p><x-cell .item=${id} />${id > 3 && Film()}</p>`),
    })
  })
  expect(await page.evaluate('made')).toEqual([[1], [2], [3]])
  await page.evaluate(() => void Update([4]))
  await expect.poll(() => page.locator('video').evaluate(video => video.networkState)).toBe(2)
  const unseen = await page.evaluate(() =>
    [...models]
      .filter(model => model.localName === 'video')
      .map(video => [video.paused, !!video.ownerDocument.defaultView]),
  )
  expect(unseen).toEqual([[true, false]])
})

test("styles apply under style-src 'self'", async ({ page, open }) => {
  const head = `<meta http-equiv="Content-Security-Policy" content="style-src 'self'">`
  await open(
    ({ Nanny, html }) =>
      Nanny(50, {
        View: n => html`<p style="width: ${n}px"></p><p style=${{ width: `${n}px` }}></p>`,
      }),
    { head },
  )
  const widths = () => page.locator('p').evaluateAll(all => all.map(one => one.offsetWidth))
  expect(await widths()).toEqual([50, 50])
  await page.evaluate(() => void Update(70))
  expect(await widths()).toEqual([70, 70])
})

test.describe('Trusted Types', () => {
  const policy = names =>
    `<meta http-equiv="Content-Security-Policy" content="require-trusted-types-for 'script'; trusted-types ${names}">`
  /** The browser itself logs each refusal. */
  const dropRefusals = errors =>
    errors.splice(0, Infinity, ...errors.filter(text => !/Trusted(Type|HTML)/.test(text)))

  async function twoCopies({ Nanny, html }, hasDefault) {
    if (hasDefault) window.trustedTypes?.createPolicy('default', { createHTML: markup => markup })
    const other = await import('/dist/dev/nanny.js?other')
    try {
      Nanny('<b>', { View: text => html`<p title="&lt;">${text}</p><div></div>` })
      other.Nanny({ Element: 'div', View: () => other.html`<i>two</i>` })
    } catch (error) {
      document.title = error.message
    }
  }

  for (const name of ['nanny-ts', 'default']) {
    test(`two copies draw on a page that allows only the policy ${name}`, async ({
      page,
      open,
      errors,
    }) => {
      await open(twoCopies, { head: policy(name), input: name === 'default' })
      await expect(page.locator('p, i')).toHaveText(['<b>', 'two'])
      if (name === 'default') dropRefusals(errors)
    })
  }

  test('a page that allows neither is named as the cause', async ({ page, open, errors }) => {
    await open(twoCopies, { head: policy('other'), input: false })
    test.skip(!(await page.evaluate('!!window.trustedTypes')), 'This version has no Trusted Types.')
    await expect(page).toHaveTitle(/Trusted Types.*nanny-ts/)
    dropRefusals(errors)
  })
})

for (const [library, script, icon] of [
  ['Font Awesome', '@fortawesome/fontawesome-free/js/all.min.js', 'svg[data-icon=pause]'],
  ['Lucide', 'lucide/dist/umd/lucide.min.js', 'svg[data-lucide=pause]'],
]) {
  test(`${library}'s icon is there once, follows the state, and leaves`, async ({ page, open }) => {
    await open(
      ({ Nanny, html }) => {
        const Icon = name => html`<i class="fas fa-${name}" data-lucide=${name}></i>`
        const View = n =>
          html`<button onclick=${() => Update(n + 1)}>${n < 4 && Icon(n ? 'pause' : 'play')} ${n}</button>`
        const drawIcons = Update => Update.Hook({ rendered: () => window.lucide?.createIcons() })
        return Nanny(0, { View, Plugins: [drawIcons] })
      },
      { head: `<script src="/node_modules/${script}"></script>` },
    )
    for (const n of [1, 2, 3]) {
      await expect(page.locator('svg')).toHaveCount(1)
      await page.click('button')
      await expect(page.locator('button')).toHaveText(`${n}`)
      await expect(page.locator(icon)).toHaveCount(1)
      await expect(page.locator('i')).toHaveCount(0)
    }
    await page.click('button')
    await expect(page.locator('svg, i')).toHaveCount(0)
  })
}

test('a dialog that an update takes away gives the focus back to its button', async ({
  page,
  open,
}) => {
  await open(({ Nanny, html }) => {
    const Dialog =
      () => html`<dialog ref=${dialog => dialog.showModal()} onclose=${() => Update('closed')}>
      <button id="save" onclick=${() => Update('saved')}>Save</button></dialog>`
    const View = step =>
      html`<button id="open" onclick=${() => Update('open')}>${step}</button>${step === 'open' && Dialog()}`
    return Nanny('new', { View })
  })
  await page.press('#open', 'Enter')
  await page.press('#save', 'Enter')
  await expect(page.locator('#open')).toBeFocused()
  await page.waitForTimeout(100)
  await expect(page.locator('#open')).toHaveText('saved')
})

test("a slot's fallback shows while its hole is empty, and a fixed value meets its limit", async ({
  page,
  open,
}) => {
  await open(({ Nanny, define, html }) => {
    define('x-card', { View: () => html`<slot>Nothing</slot>` })
    return Nanny(null, {
      View: text => html`<x-card>${text}</x-card><input type="range" max=${200} value="150">`,
    })
  })
  const filled = () =>
    page.locator('x-card').evaluate(card => card.shadowRoot.firstChild.assignedNodes().length)
  expect(await filled()).toBe(0)
  await page.evaluate(() => void Update('Tea'))
  expect(await filled()).toBe(1)
  await expect(page.locator('input')).toHaveValue('150')
})
