// biome-ignore-all lint/suspicious/noTemplateCurlyInString: errors quote a hole this way
import { describe, expect, it, vi } from 'vitest'
import { draw, markupOf } from '../../testing/page.js'
import { html, memo, svg } from '../index.js'

const shown = content => markupOf(draw(content).root)
const element = content => draw(content).root.firstElementChild

describe('child holes', () => {
  it.each([null, undefined, false, true, '', [], html``])('shows nothing for %j', value => {
    expect(shown(html`<p>${value}</p>`)).toBe('<p></p>')
  })

  it.each([0, Number.NaN, 10n, new Date(0), new URL('https://a.example'), {}, Symbol('s')])(
    'shows %s as text, twice over',
    value => {
      const { root, show } = draw(html`<p>${value}</p>`)
      show([value])
      expect(root.textContent).toBe(String(value))
    },
  )

  it('shows nested lists, sets, iterators and functions, and leaves a frozen array alone', () => {
    const items = Object.freeze(['a', 1, null, html`<b>x</b>`, ['b'], new Set('cd'), () => 'e'])
    expect(shown(html`${items}${new Map([[1, 'f']]).values()}`)).toBe('a1<b>x</b>bcdef')
  })

  it('goes between every pair of kinds with nothing left behind', () => {
    const kinds = [
      ['text', 'text'],
      [null, ''],
      [['a', html`<i>b</i>`], 'a<i>b</i>'],
      [html`<i>1</i><i>2</i>`, '<i>1</i><i>2</i>'],
      [html`${'hole'}`, 'hole'],
      [document.createElement('select'), '<select></select>'],
    ]
    const page = value => html`<p>(${value})</p>`
    const { show } = draw(null)
    for (const [value, markup] of kinds.flatMap(one => kinds.flatMap(other => [one, other]))) {
      expect(show(page(value))).toBe(`<p>(${markup})</p>`)
    }
  })

  it('lets a DOM node move between holes in either direction', () => {
    const node = document.createElement('hr')
    const page = (one, two) => html`<p>${one}</p><p>${two}</p>`
    const { show } = draw(page(node, 'x'))
    expect(show(page('x', node))).toBe('<p>x</p><p><hr></p>')
    expect(show(page([node], 'x'))).toBe('<p><hr></p><p>x</p>')
  })

  it('fills text-only elements, with entities read as the browser reads them', () => {
    const { find } = draw(html`<textarea>a &amp; ${'<b>'}</textarea><title>${1} - <x/></title>
      <style>a > b { content: "\2022"; top: ${0}px }</style><textarea /><p>${2}</p>`)
    expect(find('textarea').value).toBe('a & <b>')
    expect(find('title').textContent).toBe('1 - <x/>')
    expect(find('style').textContent).toBe('a > b { content: "\\2022"; top: 0px }')
    expect(find('p').textContent).toBe('2')
  })

  it('skips holes in comments', () => {
    expect(element(html`<p><!-- <a id=${1}> ${2} -->${3} <4 = ${5}</p>`).textContent).toBe(
      '3 <4 = 5',
    )
  })

  it('keeps a button working after an unclosed heading', () => {
    const click = vi.fn()
    draw(html`<h1>${1}<button onclick=${click}>Go</button>`).find('h1 button').click()
    expect(click).toHaveBeenCalledOnce()
  })

  it.each([
    [() => html`<${'b'}>x`, '<${…}>x'],
    [() => html`<h${1}>x`, '<h${…}>'],
    [() => html`<b>x</${'b'}>`, '</${…}>'],
    [() => html`<input ${'disabled'}>`, '<input ${…}>'],
    [() => html`<template>${1}</template>`, '<template>${…}'],
    [() => html('<p>'), 'no parentheses'],
  ])('quotes a hole where none can go', (content, quote) => {
    expect(() => draw(content)).toThrow(quote)
  })

  it('makes SVG elements', () => {
    const dots = [1, 2].map(x => svg`<circle cx=${x} r=5/>`)
    const { find } = draw(html`<svg viewBox="0 0 ${9} 9">${dots}<use xlink:href=${'#a'} /></svg>`)
    expect(find('circle + circle')).toBeInstanceOf(SVGElement)
    expect(find('circle').getAttribute('r')).toBe('5')
    expect(find('svg').getAttribute('viewBox')).toBe('0 0 9 9')
    expect(find('use').getAttributeNS('http://www.w3.org/1999/xlink', 'href')).toBe('#a')
  })
})

describe('attributes', () => {
  it.each([
    [html`<p class="row ${'a'} ${null}${false}${0}" />`, 'class="row a 0"'],
    [html`<a href=/users/${7}/edit/>x</a>`, 'href="/users/7/edit/"'],
    [html`<a href="?a=${1}&copy=2&amp;b" />`, 'href="?a=1&amp;copy=2&amp;b"'],
    [html`<p title="a > b" class=${'c'} />`, 'title="a > b" class="c"'],
    [html`<p style="width: ${5}%" />`, 'style="width: 5%;"'],
    [html`<p title=${null} class=${false} ?hidden=${undefined} />`, ''],
    [html`<input disabled=${false} readonly=${0} required=${''}>`, ''],
    [html`<input disabled=${true} tabindex=${0} title=${''}>`, 'disabled="" tabindex="0" title=""'],
    [
      html`<p aria-expanded=${false} draggable=${false} />`,
      'aria-expanded="false" draggable="false"',
    ],
    [html`<img width=${'50%'} innerHTML=${'x'}>`, 'width="50%" innerhtml="x"'],
    [html`<p aria=${{ label: 'a' }} data=${{ id: 1 }} />`, 'aria-label="a" data-id="1"'],
    [html`<object data=${'a.pdf'} />`, 'data="a.pdf"'],
    [html`<li key="row-${1}" />`, ''],
  ])('writes them as people expect', (template, expected) => {
    const written = [...element(template).attributes].map(
      ({ name, value }) => `${name}="${value.replaceAll('&', '&amp;')}"`,
    )
    expect(written.join(' ')).toBe(expected)
  })

  it('passes a property as it is', () => {
    const items = [1]
    expect(element(html`<x-list .items=${items} .data=${items} />`)).toMatchObject({
      items,
      data: items,
    })
  })

  it.each([
    'javascript:a()',
    ' \tJaVa\nScript:a()',
    '\x01javascript:a()',
    new URL('javascript:a()'),
  ])('drops the URL %j', url => {
    const markup = shown(html`<a href=${url} /><a .href=${url} /><a HREF="${url}/" />
        <iframe src=${url} /><form action=${url}><button formaction=${url} /></form>
        <svg><a href=${url} xlink:href=${url} /></svg>`)
    expect(markup).not.toMatch(/href|src|action/i)
  })

  it("keeps the author's own javascript: URL, and such text elsewhere", () => {
    const link = element(html`<a href="javascript:void 0" title=${'javascript: a guide'} />`)
    expect([link.href, link.title]).toEqual(['javascript:void 0', 'javascript: a guide'])
  })

  it('shows markup as typed, unless asked through innerHTML', () => {
    const text = '"><img src=x onerror=a()>'
    const paragraph = element(html`<p title="a ${text}">${text}</p>`)
    expect([paragraph.title, paragraph.textContent]).toEqual([`a ${text}`, text])
    expect(shown(html`<p .innerHTML=${'<b>x</b>'} />`)).toBe('<p><b>x</b></p>')
  })
})

describe('handlers and refs', () => {
  it('keeps one handler at most', () => {
    const [one, two] = [vi.fn(), vi.fn()]
    const button = handler => html`<button onClick=${handler} />`
    const { show, find } = draw(null)
    for (const handler of [null, one, false, two, { handleEvent: two }]) {
      show(button(handler))
      find('button').click()
    }
    expect([one.mock.calls.length, two.mock.calls.length]).toEqual([1, 2])
  })

  it('lets the event go on when a handler returns false', () => {
    const box = element(html`<input type="checkbox" onclick=${() => false}>`)
    box.click()
    expect(box.checked).toBe(true)
  })

  it('takes listener options, and keeps the case of an @name', () => {
    const handler = vi.fn()
    const target = element(html`<p @myEvent=${[handler, { once: true }]} />`)
    target.dispatchEvent(new Event('myEvent'))
    target.dispatchEvent(new Event('myEvent'))
    expect(handler.mock.contexts).toEqual([target])
  })

  it('never turns a string into code', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    expect(shown(html`<svg onclick=${'a()'} /><p onfocusin="a(${1})" />`)).toBe(
      '<svg></svg><p></p>',
    )
    expect(warn).toHaveBeenCalledTimes(2)
  })

  it('calls a ref once, with its element in the page and filled in', () => {
    const seen = []
    const box = {}
    const page = () =>
      html`<input ref=${field => seen.push([field.isConnected, field.value])} value=${'a'}><p ref=${box} />`
    const { show, find } = draw(page())
    show(page())
    expect(seen).toEqual([[true, 'a']])
    expect(box.current).toBe(find('p'))
  })
})

describe('lists and memo', () => {
  const Field = id => html`<input key=${id} name=${id}>`

  it('shows rows with one key, and keyed among unkeyed', () => {
    const { show } = draw([Field(1), Field(2)])
    expect(show([Field(2), 'x', Field(1), Field(1)])).toBe(
      '<input name="2">x<input name="1"><input name="1">',
    )
  })

  it('keeps a row when an item before it comes and goes', () => {
    const input = () => html`<input>`
    const { show, find } = draw([false, input()])
    const before = find('input')
    show([html`<p />`, input()])
    expect(find('input')).toBe(before)
  })

  it('gives focus back to a row that moved', () => {
    const { show, find } = draw([1, 2, 3].map(Field))
    find('[name="3"]').focus()
    show([3, 1, 2].map(Field))
    expect(document.activeElement.name).toBe('3')
  })

  it('neither calls nor patches a memo row whose arguments are the same', () => {
    const patched = vi.fn()
    const Component = vi.fn((row, isOn) => html`<p>${row.id}${isOn && '!'}${patched}</p>`)
    const Row = memo(Component)
    const rows = [{ id: 1 }, { id: 2 }]
    const { show } = draw(rows.map(row => Row(row, false)))
    expect(show(rows.map(row => Row(row, row.id === 2)))).toBe('<p>1</p><p>2!</p>')
    expect([Component.mock.calls.length, patched.mock.calls.length]).toEqual([3, 3])
  })

  it('shows one memo result twice, and again after it has left', () => {
    const Pair = memo(text => [html`<b>${text}</b><i>${new Set('x').values()}</i>`])
    const { show } = draw([Pair('a'), Pair('a')])
    show(null)
    expect(show([Pair('a'), Pair('a')])).toBe('<b>a</b><i>x</i>'.repeat(2))
  })

  it('patches a template that is kept in a constant', () => {
    let count = 0
    const template = html`${() => ++count}`
    expect(draw(template).show(template)).toBe('2')
  })
})

describe("the browser's quirks", () => {
  it('leaves a text-only element empty while its hole is', () => {
    expect(shown(html`<title>${''}</title><style>${null}</style><textarea>${''}</textarea>`)).toBe(
      '<title></title><style></style><textarea></textarea>',
    )
  })

  it("reads CDATA in an SVG's style", () => {
    const picture = element(html`<svg><style><![CDATA[a > b { top: 0 }]]></style></svg>`)
    expect(picture.textContent).toBe('a > b { top: 0 }')
  })

  it("shows a node from an iframe's document", () => {
    const node = element(html`<iframe />`).contentDocument.createElement('hr')
    expect(shown(html`<p>${node}</p>`)).toBe('<p><hr></p>')
  })

  it('puts nothing that a slot would take in a custom element while its hole is empty', () => {
    const { find, show } = draw(null)
    const slotted = () => [...find('x-card').childNodes].filter(node => !(node instanceof Comment))
    for (const empty of [null, [''], html`${false}`, html``]) {
      for (const value of [0, html`<b />`, empty]) {
        show(html`<x-card>${value}</x-card>`)
        expect(slotted()).toHaveLength(value === empty ? 0 : 1)
      }
    }
  })

  it.each([bad => ({ box: true, bad }), bad => `box ${bad ? 'bad' : ''}`])(
    'changes only the class names that it wrote',
    names => {
      const page = bad => html`<p class=${names(bad)} />`
      const { find, show } = draw(page(true))
      find('p').classList.add('show')
      expect(show(page(false))).toBe('<p class="box show"></p>')
    },
  )

  it('keeps each radio group ticked while keyed rows swap names', () => {
    const Row = (id, index) =>
      html`<p key=${id}>${[0, 1].map(
        value =>
          html`<input type="radio" name="rows[${index}]" value="${id}" checked=${value === id % 2}>`,
      )}</p>`
    const { find, show } = draw(null)
    for (const ids of [
      [1, 2],
      [3, 1, 2],
      [2, 3],
      [3, 2],
    ]) {
      show(html`<form>${ids.map(Row)}</form>`)
      expect([...new FormData(find('form'))]).toEqual(ids.map((id, at) => [`rows[${at}]`, `${id}`]))
    }
  })

  it('gives a fixed selection the attribute beside it, and a field its value after a new type', () => {
    const page = kind => html`<input type=${kind} value=${'tea'}>
      <select multiple=${true}><option selected /><option selected /></select>`
    const { find, show } = draw(page('number'))
    expect([...find('select').options].map(option => option.selected)).toEqual([true, true])
    show(page('text'))
    expect(find('input').value).toBe('tea')
  })
})

it('closes an open dialog that leaves, unheard by its own handler', () => {
  const onclose = vi.fn()
  const { show, find } = draw(html`<dialog open onclose=${onclose}></dialog>`)
  const dialog = find('dialog')
  dialog.close = vi.fn(() => dialog.dispatchEvent(new Event('close')))
  show('')
  expect([dialog.close.mock.calls.length, onclose.mock.calls.length]).toEqual([1, 0])
})
