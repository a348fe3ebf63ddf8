import { expect, it, vi } from 'vitest'
import { draw } from '../../../testing/page.js'
import { html, svg } from '../../index.js'

it.each([
  [{ done: true, late: 0 }, 'done'],
  [['row', false, null, 0, ['wide', { open: 1 }]], 'row wide open'],
  [[], null],
])('gives the class %j the names that are on', (value, expected) => {
  expect(draw(html`<p class=${value} />`).find('p').getAttribute('class')).toBe(expected)
})

it('sets style properties in either spelling, and removes those that are off or gone', () => {
  const page = style => html`<p style=${style} />`
  const { find, show } = draw(page({ fontSize: '2em', 'z-index': 0, '--myGap': 3, top: '1px' }))
  const { style } = find('p')
  expect(style.cssText).toBe('font-size: 2em; z-index: 0; --myGap: 3; top: 1px;')
  style.color = 'red'
  show(page({ fontSize: null, zIndex: false, left: '1px !important' }))
  expect(style.cssText).toBe('color: red; left: 1px !important;')
  show(page('top: 2px'))
  expect(style.cssText).toBe('top: 2px;')
  show(page({ left: '3px' }))
  show(page({ left: '3px' }))
  expect(style.cssText).toBe('left: 3px;')
  expect(show(page(null))).toBe('<p></p>')
})

it.each([
  url => svg`<set attributeName="href" to=${url} />`,
  url => svg`<animate attributeName="href" from=${url} />`,
  url => svg`<animate attributeName="href" values="/safe;${url}" />`,
])('keeps a javascript: URL out of an animation', shape => {
  const { show } = draw(null)
  expect(show(html`<svg><a>${shape(' javascript:go()')}</a></svg>`)).not.toContain('go()')
  expect(show(html`<svg><a>${shape('/page')}</a></svg>`)).toContain('/page')
})

it('sets aria and data on an SVG element', () => {
  const { show } = draw(null)
  expect(show(html`<svg aria=${{ label: 'Chart', role: 'img' }} data=${{ myId: 1 }} />`)).toBe(
    '<svg aria-label="Chart" role="img" data-my-id="1"></svg>',
  )
})

it('warns of a stray character after a handler, and still listens', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const save = vi.fn()
  const { find } = draw(html`<button onclick=${save}; title=${'Save'}>Go</button>`)
  find('button[title=Save]').click()
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`onclick=\${…};`)]])
  expect(save).toHaveBeenCalledOnce()
})

it('keeps a no-break space inside an unquoted value', () => {
  expect(draw(html`<p title=10\u00a0${'km'} />`).find('p').title).toBe('10\u00a0km')
})
