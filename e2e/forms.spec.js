import { expect, notInMini, onlyIn, test } from './fixtures.js'

const nextTask = page => page.evaluate(() => new Promise(resolve => setTimeout(resolve, 30)))
const stateOf = page => page.evaluate('Update.State')

async function typeAt(page, selector, position, text) {
  await page.locator(selector).evaluate((field, position) => {
    field.focus()
    field.setSelectionRange(position, position)
  }, position)
  await page.keyboard.type(text)
}

test.describe('submitting', () => {
  function search({ Nanny, html }, patch) {
    const View = ({ q }) => html`
      <form action="/sent" target="result" onsubmit=${() => Update(patch)}>
        <input name="q" value=${q}><textarea name="note">${q}</textarea>
      </form><iframe name="result"></iframe>`
    return Nanny({ q: 'old', View })
  }

  for (const [patch, sent, shown] of [
    [{ isSending: true }, '/sent?q=tea&note=hot', 'old'],
    [{ q: 'new' }, '/sent?q=new&note=new', 'new'],
  ]) {
    test(`the update ${JSON.stringify(patch)} lets the browser send ${sent}`, async ({
      page,
      host,
      open,
    }) => {
      const requests = []
      host.routes['/sent'] = ({ url }, response) => response.end(`${requests.push(url)}`)
      await open(search, { input: patch })
      await page.fill('textarea', 'hot')
      await page.fill('input', 'tea')
      await page.keyboard.press('Enter')
      await expect.poll(() => requests).toEqual([sent])
      await expect(page.locator('input')).toHaveValue(shown)
      await expect(page.locator('textarea')).toHaveValue(shown)
    })
  }

  test("a dialog's close handler reads what was typed", async ({ page, open }) => {
    await open(({ Nanny, html }) => {
      const read = ({ target }) => Update({ name: target.querySelector('input').value })
      const View = () => html`<dialog ref=${dialog => dialog.showModal()} onclose=${read}>
        <form method="dialog" onsubmit=${() => Update({ isSent: true })}><input value=${''}></form></dialog>`
      return Nanny({ View })
    })
    await page.locator('input').pressSequentially('Ada\n')
    await expect.poll(() => stateOf(page)).toMatchObject({ isSent: true, name: 'Ada' })
    await expect(page.locator('input')).toHaveValue('')
  })
})

test('defaults start a field, follow the state until it is touched, and come back on reset', async ({
  page,
  open,
}) => {
  notInMini()
  await open(({ Nanny, html }) => {
    function refuse(event) {
      event.preventDefault()
      Update({ problem: 'Too short' })
    }
    const View = ({ name, size, problem }) => html`<form onsubmit=${refuse}>
      <input id="typed" defaultValue=${name}><textarea defaultValue=${name}></textarea>
      ${[...'sml'].map(id => html`<input type="radio" name="size" id=${id} defaultChecked=${id === size}>`)}
      <button>Send</button><button type="reset">Reset</button><p>${problem}</p></form>`
    return Nanny({ name: 'Ada', size: 's', View })
  })
  await page.fill('#typed', 'B')
  await page.click('#m')
  await page.click('text=Send')
  await expect(page.locator('p')).toHaveText('Too short')
  await page.evaluate(() => void Update({ name: 'Cy', size: 'l' }))
  await expect(page.locator('#typed')).toHaveValue('B')
  await expect(page.locator('textarea')).toHaveValue('Cy')
  await expect(page.locator('#m')).toBeChecked()
  await page.click('text=Reset')
  await expect(page.locator('#typed')).toHaveValue('Cy')
  await expect(page.locator('#l')).toBeChecked()
})

test('a field that is saved on change can be typed in while its form updates on input', async ({
  page,
  open,
}) => {
  await open(({ Nanny, html }) => {
    const save = ({ target }) => Update({ name: target.value.trim() })
    const View = ({ name }) => html`<form oninput=${() => Update({ isDirty: true })}>
      <input value=${name} onchange=${save}><button type="button">Next</button></form>`
    return Nanny({ name: '', View })
  })
  await page.locator('input').pressSequentially('Ada ')
  await expect(page.locator('input')).toHaveValue('Ada ')
  await page.click('button')
  await expect(page.locator('input')).toHaveValue('Ada')
})

for (const clears of [false, true]) {
  test(`after a reset every field shows the state, ${clears ? 'as onreset left it' : 'unchanged'}`, async ({
    page,
    open,
  }) => {
    await open(
      ({ Nanny, html }, clears) => {
        const View = ({
          text,
          isOn,
        }) => html`<form onreset=${() => clears && Update({ text: 'a', isOn: false })}>
        <input id="text" value=${text}><textarea value=${text}></textarea>
        <select value=${text}><option>a</option><option>b</option></select>
        <input type="checkbox" checked=${isOn}><button type="reset">Reset</button></form>`
        return Nanny({ text: 'b', isOn: true, View })
      },
      { input: clears },
    )
    await page.fill('#text', 'typed')
    await page.click('button')
    await nextTask(page)
    const shown = await page.evaluate(() =>
      [...document.forms[0]]
        .slice(0, 4)
        .map(field => (field.type === 'checkbox' ? field.checked : field.value)),
    )
    expect(shown).toEqual(clears ? ['a', 'a', 'a', false] : ['b', 'b', 'b', true])
  })
}

for (const eventType of ['change', 'input']) {
  test(`one part of a date can be retyped, when it is saved on ${eventType}`, async ({
    page,
    open,
  }) => {
    await open(
      ({ Nanny, html }, eventType) => {
        const save = type => type === eventType && (({ target }) => Update(target.value))
        return Nanny('2024-03-15', {
          View: day =>
            html`<input type="date" value=${day} onchange=${save('change')} oninput=${save('input')}>`,
        })
      },
      { input: eventType },
    )
    await page.press('input', 'Backspace')
    await page.keyboard.type('07')
    await expect(page.locator('input')).toHaveValue('2024-07-15')
  })
}

for (const type of ['text', 'search', 'tel', 'url', 'password', 'textarea']) {
  test(`the caret stays by what was typed into a filtered ${type}`, async ({ page, open }) => {
    await open(
      ({ Nanny, html }, type) => {
        const save = ({ target }) => Update(target.value.toUpperCase().replace(/\d/g, ''))
        const View = text =>
          type === 'textarea'
            ? html`<textarea id="field" oninput=${save}>${text}</textarea>`
            : html`<input id="field" type=${type} value=${text} oninput=${save}>`
        return Nanny('AZ', { View })
      },
      { input: type },
    )
    await typeAt(page, '#field', 1, 'b1c2d')
    await expect(page.locator('#field')).toHaveValue('ABCDZ')
  })
}

test('the caret stays when the handler cuts the end off', async ({ page, open }) => {
  await open(({ Nanny, html }) =>
    Nanny('wxyz', {
      View: text =>
        html`<input value=${text} oninput=${event => Update(event.target.value.slice(0, 4))}>`,
    }),
  )
  await typeAt(page, 'input', 1, 'ab')
  await expect(page.locator('input')).toHaveValue('wabx')
})

test('a word that is being composed is not cut short', async ({ page, open }) => {
  notInMini()
  onlyIn(['chromium'], 'No other driver can work an input method.')
  await open(({ Nanny, html }) =>
    Nanny('', {
      View: text =>
        html`<input value=${text} oninput=${event => Update(event.target.value.toUpperCase())}>`,
    }),
  )
  await page.focus('input')
  const session = await page.context().newCDPSession(page)
  for (const text of ['k', 'ka']) {
    await session.send('Input.imeSetComposition', {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    })
    await expect(page.locator('input')).toHaveValue(text)
  }
  await session.send('Input.insertText', { text: 'kana' })
  await expect(page.locator('input')).toHaveValue('KANA')
})

for (const first of ['', 'Hi']) {
  test(`contenteditable that starts as "${first}" can be typed in, and follows the state`, async ({
    page,
    open,
  }) => {
    notInMini()
    await open(
      ({ Nanny, html }, first) => {
        const save = ({ target }) => Update(target.textContent)
        return Nanny(first, {
          View: text => html`<div contenteditable oninput=${save}>${text}</div>`,
        })
      },
      { input: first },
    )
    await page.press('div', 'End')
    await page.keyboard.type('ab\ncd')
    expect(await stateOf(page)).toBe(`${first}abcd`)
    await page.evaluate(() => void Update('new'))
    expect(await page.locator('div').evaluate(div => div.innerHTML)).toBe('new')
  })
}

test('a box or a radio button whose click is prevented shows the state', async ({ page, open }) => {
  notInMini()
  await open(({ Nanny, html }) => {
    const choose = patch => event => {
      event.preventDefault()
      Update(patch)
    }
    const View = ({ isOn, size }) => html`
      <input type="checkbox" checked=${isOn} onclick=${choose({ isOn: !isOn })}>
      ${[...'sm'].map(id => html`<input type="radio" name="size" id=${id} checked=${id === size} onclick=${choose({ size: id })}>`)}`
    return Nanny({ isOn: false, size: 's', View })
  })
  await page.click('[type=checkbox]')
  await page.click('#m')
  await nextTask(page)
  await expect(page.locator('[type=checkbox]')).toBeChecked()
  await expect(page.locator('#m')).toBeChecked()
})

test('a slider reaches its value once its limit allows', async ({ page, open }) => {
  notInMini()
  await open(({ Nanny, html }) =>
    Nanny(50, { View: max => html`<input type="range" value=${80} max=${max}>` }),
  )
  await expect(page.locator('input')).toHaveValue('50')
  await page.evaluate(() => void Update(100))
  await expect(page.locator('input')).toHaveValue('80')
})

test('a multiple select shows a list, and follows the keyboard', async ({ page, open }) => {
  notInMini()
  await open(({ Nanny, html }) => {
    const save = ({ target }) => Update([...target.selectedOptions].map(option => +option.value))
    const View = ids => html`<select multiple value=${ids} onchange=${save}>
      ${[1, 2, 3].map(id => html`<option value=${id}>${id}</option>`)}</select>`
    return Nanny([1, 3], { View })
  })
  await expect(page.locator('option:checked')).toHaveText(['1', '3'])
  await page.press('select', 'Home')
  await page.keyboard.press('Shift+ArrowDown')
  await expect.poll(() => stateOf(page)).toEqual([1, 2])
})

test("controls may be named after their form's members", async ({ page, open }) => {
  notInMini()
  await open(({ Nanny, html }) => {
    const names =
      `remove contains type parentNode firstChild nextSibling childNodes nodeType style hidden
      setAttribute addEventListener insertBefore moveBefore closest querySelectorAll`.split(/\s+/)
    function send(event) {
      event.preventDefault()
      Update(ids => ids.toReversed())
    }
    const Form = (
      id,
      index,
    ) => html`<form key=${id} id=${id} class="n${index}" style=${{ order: index }} hidden=${0} onsubmit=${send}>
      <input name="parentNode"><input id="firstChild" name="hasAttribute"><input class="text" value=${''}>
      ${names.slice(index).map(name => html`<input type="hidden" name=${name}>`)}<button>${id}</button></form>`
    return Nanny(['a', 'b'], { View: ids => ids.map(Form) })
  })
  await page.locator('#a .text').pressSequentially('typed\n')
  await expect(page.locator('button')).toHaveText(['b', 'a'])
  await expect(page.locator('#a.n1 .text')).toHaveValue('')
  await page.evaluate(() => {
    document.body.normalize()
    Update(['c'])
  })
  await expect(page.locator('button')).toHaveText(['c'])
})

test("a select's default starts it and comes back on reset, and a choice outlasts a render", async ({
  page,
  open,
}) => {
  notInMini()
  await open(({ Nanny, html }) =>
    Nanny('l', {
      View: size => html`<form><select defaultValue=${size}>
        <option disabled>Size</option>${[...'sml'].map(one => html`<option>${one}</option>`)}
        </select><button type="reset">Reset</button></form>`,
    }),
  )
  await expect(page.locator('select')).toHaveValue('l')
  await page.press('select', 'ArrowUp')
  await page.evaluate(() => void Update('s'))
  await expect(page.locator('select')).toHaveValue('m')
  await page.click('button')
  await expect(page.locator('select')).toHaveValue('s')
})
