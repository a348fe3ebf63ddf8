import { expect, notInMini, onlyIn, test } from './fixtures.js'

test('a field with a ref gets focus when it appears, and does not take it again', async ({
  page,
  open,
}) => {
  await open(({ Nanny, html }) => {
    const View = ({ isOpen, ticks }, Update) => html`
      <button onclick=${() => Update({ isOpen: true })}>${ticks}</button>
      ${isOpen && html`<input ref=${input => input.focus()}>`}`
    return Nanny({ isOpen: false, ticks: 0, View })
  })
  await page.click('button')
  await expect(page.locator('input')).toBeFocused()
  await page.focus('button')
  await page.evaluate(() => Update({ ticks: 1 }))
  await expect(page.locator('button')).toBeFocused()
})

for (const hasMoveBefore of [true, false]) {
  test(`keyed rows keep text and focus through any change, ${hasMoveBefore ? 'with' : 'without'} moveBefore`, async ({
    page,
    host,
    open,
  }) => {
    if (!hasMoveBefore) host.scripts.push(() => delete Element.prototype.moveBefore)
    await open(({ Nanny, html }) =>
      Nanny([...'abcd'], {
        View: ids => ids.map(id => html`<b key=${id}>${id}</b><input id=${id}>`),
      }),
    )
    await page.locator('#c').pressSequentially('typed')
    for (const order of ['bcd', 'cbd', 'xdbc', 'cbdx', 'c']) {
      await page.evaluate(ids => Update([...ids]), order)
      await expect(page.locator('body')).toHaveText(order)
      await expect(page.locator('#c')).toBeFocused()
      await expect(page.locator('#c')).toHaveValue('typed')
    }
  })
}

test('removing the focused field applies both that update and the one from its blur', async ({
  page,
  open,
}) => {
  onlyIn(['chromium'], 'No other engine fires blur on a field that is removed.')
  await open(({ Nanny, html }) => {
    const View = ({ isOpen, blurs }, Update) => html`<p>${blurs}</p>
      ${isOpen && html`<input onblur=${() => Update({ blurs: blurs + 1 })} onkeydown=${() => Update({ isOpen: false })}>`}`
    return Nanny({ isOpen: true, blurs: 0, View })
  })
  await page.press('input', 'Escape')
  await expect(page.locator('input')).toHaveCount(0)
  await expect(page.locator('p')).toHaveText('1')
})

for (const name of ['value', '.value']) {
  test(`${name}= shows the state when an edit is rejected, and keeps the caret when it is accepted`, async ({
    page,
    open,
  }) => {
    await open(
      ({ Nanny, html, memo = Part => Part }, name) => {
        const accept = ({ target }) =>
          Update(text => (/\d/.test(target.value) ? text : target.value))
        const Field = memo(text =>
          name === 'value'
            ? html`<input value=${text} oninput=${accept}>`
            : html`<input .value=${text} oninput=${accept}>`,
        )
        return Nanny('ad', { View: text => Field(text) })
      },
      { input: name },
    )
    await page.press('input', 'End')
    await page.keyboard.type('7')
    await expect(page.locator('input')).toHaveValue('ad')
    await page.keyboard.press('ArrowLeft')
    await page.keyboard.type('bc')
    await expect(page.locator('input')).toHaveValue('abcd')
  })
}

test('a checkbox, a radio button and a select go back when the update refuses the change', async ({
  page,
  open,
}) => {
  await open(({ Nanny, html }) => {
    const refuse = () => Update({})
    const View = () => html`
      <input type="checkbox" checked=${false} onchange=${refuse}>
      <input type="radio" name="r" id="one" checked=${true} onchange=${refuse}>
      <input type="radio" name="r" id="two" checked=${false} onchange=${refuse}>
      <select value=${'b'} onchange=${refuse}>${['a', 'b'].map(id => html`<option>${id}</option>`)}</select>`
    return Nanny({ View })
  })
  await page.click('[type=checkbox]')
  await page.click('#two')
  await page.press('select', 'ArrowUp')
  await expect(page.locator('[type=checkbox]')).not.toBeChecked()
  await expect(page.locator('#one')).toBeChecked()
  await expect(page.locator('select')).toHaveValue('b')
})

test('submitting a form resets a field whose state did not change', async ({ page, open }) => {
  await open(({ Nanny, html }) => {
    function add(event) {
      event.preventDefault()
      Update(items => [...items, event.target.title.value])
    }
    return Nanny([], {
      View: items => html`<form onsubmit=${add}><input name="title" value=${''}></form>${items}`,
    })
  })
  await page.locator('input').pressSequentially('tea\n')
  await expect(page.locator('body')).toHaveText('tea')
  await expect(page.locator('input')).toHaveValue('')
})

for (const typed of ['-5', '1.5', '1.05', '-0.5', '1e3']) {
  test(`${typed} can be typed into a number field whose state is a number`, async ({
    page,
    open,
  }) => {
    await open(({ Nanny, html }) => {
      const View = n =>
        html`<input type="number" value=${n} oninput=${({ target }) => Update(Number(target.value))}>`
      return Nanny(7, { View })
    })
    await page.press('input', 'ControlOrMeta+a')
    await page.keyboard.type(typed)
    await expect(page.locator('input')).toHaveValue(typed)
    expect(await page.evaluate(() => Update.State)).toBe(Number(typed))
  })
}

test('an unrelated update leaves half-typed text and the focus alone', async ({ page, open }) => {
  await open(({ Nanny, html }) => {
    const View = ({ name, ticks }) => html`${ticks}<input id="free">
      <input id="bound" value=${name} onchange=${({ target }) => Update({ name: target.value })}>`
    return Nanny({ name: '', ticks: 0, View })
  })
  for (const field of [page.locator('#free'), page.locator('#bound')]) {
    await field.pressSequentially('Ad')
    await page.evaluate(() => Update(state => ({ ticks: state.ticks + 1 })))
    await page.keyboard.type('a')
    await expect(field).toHaveValue('Ada')
  }
})

test('a handler that returns false lets typing go on', async ({ page, open }) => {
  await open(({ Nanny, html }) =>
    Nanny(0, {
      View: n => html`${n}<input onkeydown=${event => event.key === 'Enter' && Update(n + 1)}>`,
    }),
  )
  await page.locator('input').pressSequentially('tea\n')
  await expect(page.locator('input')).toHaveValue('tea')
  await expect(page.locator('body')).toHaveText('1')
})

test("users' text never runs, and the author's own script link does", async ({ page, open }) => {
  await open(({ Nanny, html }) => {
    window.ran = []
    const link = ' \tJaVa\nScRiPt:parent.ran.push("url")'
    const code = 'ran.push("handler")'
    const View = () => html`
      <p>${'<img src=x onerror=ran.push("markup")>'}</p>
      <a href=${link}>one</a> <a .href=${link}>two</a> <a href="${''}${link}">three</a>
      <iframe src=${link}></iframe> <a onclick=${code}>four</a>
      <svg><a href=${link} onclick=${code}><text y="20">five</text></a></svg>
      <a href="javascript:void ran.push('author')">six</a>`
    return Nanny({ View })
  })
  for (const text of ['one', 'two', 'three', 'four', 'five', 'six'])
    await page.getByText(text, { exact: true }).click()
  await expect.poll(() => page.evaluate(() => ran)).toEqual(['author'])
  await expect(page.locator('p')).toContainText('<img src=x')
})

test('the built file draws every kind of hole', async ({ page, open }) => {
  await open(({ Nanny, html, svg }) => {
    const View =
      value => html`<p class="row ${'big'}" aria-expanded=${false} title=${null}>${value}</p>
      <svg>${[1, 2].map(r => svg`<circle r=${r} />`)}</svg><textarea>a ${'b'}</textarea>`
    window.values = [
      'text',
      ['a', 1, null, html`<b>c</b>d`],
      null,
      html`<i>e</i>`,
      new Set('fg'),
      0,
    ]
    return Nanny('', { View })
  })
  const shown = await page.evaluate(() =>
    values.map(value => {
      Update(value)
      return document.querySelector('p').textContent
    }),
  )
  expect(shown).toEqual(['text', 'a1cd', '', 'e', 'fg', '0'])
  await expect(page.locator('p.row.big[aria-expanded=false]:not([title])')).toHaveCount(1)
  await expect(page.locator('textarea')).toHaveValue('a b')
  expect(
    await page
      .locator('circle')
      .last()
      .evaluate(node => node.r.baseVal.value),
  ).toBe(2)
})

test('10,000 rows added and cleared 20 times leave no nodes or heap behind', async ({
  page,
  open,
}) => {
  onlyIn(['chromium'], 'No other engine lets a test count nodes and measure the heap.')
  await open(({ Nanny, html, memo = Part => Part }) => {
    const Row = memo(row => html`<li key=${row.id} onclick=${() => row}>${row.id}</li>`)
    let id = 0
    window.cycle = () => {
      Update(Array.from({ length: 10_000 }, () => ({ id: id++ })))
      const count = document.querySelector('ul').childElementCount
      Update([])
      return count
    }
    return Nanny([], { View: rows => html`<ul>${rows.map(row => Row(row))}</ul>` })
  })
  const session = await page.context().newCDPSession(page)
  async function measureAfter(cycles) {
    for (let done = 0; done < cycles; done++) {
      expect(await page.evaluate('cycle()')).toBe(10_000)
      // A WeakMap's table grows with the keys added between collections, and keeps that room.
      await session.send('HeapProfiler.collectGarbage')
    }
    await page.evaluate(
      () => new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve))),
    )
    for (let pass = 0; pass < 3; pass++) await session.send('HeapProfiler.collectGarbage')
    const { nodes } = await session.send('Memory.getDOMCounters')
    return { nodes, heap: (await session.send('Runtime.getHeapUsage')).usedSize }
  }
  const before = await measureAfter(1)
  const after = await measureAfter(20)
  expect(after.nodes).toBeLessThan(100)
  // Two bytes kept for each row that has been shown would be 400 KB.
  expect(after.heap - before.heap).toBeLessThan(400_000)
})

test('a handler with once is heard again after it has been off', async ({ page, open }) => {
  notInMini()
  await open(({ Nanny, html }) => {
    const count = () => Update(({ heard }) => ({ heard: heard + 1 }))
    const View = ({ isArmed, heard }) =>
      html`<button onclick=${isArmed && [count, { once: true }]}>${heard}</button>`
    return Nanny({ isArmed: true, heard: 0, View })
  })
  await page.dblclick('button')
  await page.evaluate(() => void [false, true].map(isArmed => Update({ isArmed })))
  await page.dblclick('button')
  await expect(page.locator('button')).toHaveText('2')
})

test('nothing in a noscript styles or submits', async ({ page, open }) => {
  notInMini()
  await open(({ Nanny, html }) =>
    Nanny({
      View: () =>
        html`<form><noscript><style>p { display: none }</style><input name=${'a'}></noscript><p>${'Tea'}</p></form>`,
    }),
  )
  await expect(page.locator('p')).toBeVisible()
  expect(await page.evaluate('document.forms[0].length')).toBe(0)
})

for (const placeholder of ['', 'Loading']) {
  test(`a widget draws and empties 150,000 nodes in an element that held "${placeholder}"`, async ({
    page,
    open,
  }) => {
    await open(
      ({ Nanny, html }, placeholder) =>
        Nanny(0, { View: n => html`<div hidden .textContent=${placeholder}></div><p>${n}</p>` }),
      { input: placeholder },
    )
    await page.evaluate(async () => {
      const host = document.querySelector('div')
      for (let count = 0; count < 150_000; count++) host.append(document.createElement('i'))
      await Promise.resolve()
      host.replaceChildren()
      await Promise.resolve()
      Update(1)
    })
    await expect(page.locator('p')).toHaveText('1')
  })
}
