// @vitest-environment node
import { describe, expect, it, vi } from 'vitest'
import { focus } from '../focus/index.js'
import { hydrate } from '../hydrate/index.js'
import { component, html, memo, Nanny, svg } from '../index.js'
import { router } from '../router/index.js'
import { Store } from '../store/index.js'
import { renderToString } from './index.js'

const never = () => expect.unreachable()
const Count = component(
  ({ from }) => ({ count: from, Plugins: [never] }),
  (state, Update, { unit }) => html`<b>${state.count}${focus(Update).count}${unit}</b>`,
)
const options = list => list.map(one => html`<option value=${one}>${one}</option>`)

it.each([
  [
    'text',
    () => html`<p title=${'"<&>'}>${'"<&>\r\0'}</p>`,
    '<p title="&quot;&lt;&amp;&gt;">&quot;&lt;&amp;&gt;&#13;\ufffd</p>',
  ],
  [
    'any value',
    () => [0, null, true, false, () => 'a', new Set([['b']]), { plan: 1 }],
    '0ab[object Object]',
  ],
  [
    'an & before a hole',
    () => html`<a title="&${'lt;'}">&${'lt;'}&not${'in;'}</a>`,
    '<a title="&amp;lt;">&amp;lt;&not&#105;n;</a>',
  ],
  [
    'a script URL',
    () => html`<a href=${' javascript:x'}></a><a href="javascript&#58;${'x'}"></a>`,
    '<a></a><a></a>',
  ],
  [
    'what only a browser can use',
    () => html`<p key=${1} ref=${never} onclick=${never} @tap=${never} .items=${[]}></p>`,
    '<p></p>',
  ],
  [
    'on and off',
    () =>
      html`<input disabled=${0} ?required=${1} hidden=${true} aria-busy=${false} tabindex=${0}>`,
    '<input required="" hidden="" aria-busy="false" tabindex="0">',
  ],
  [
    'a style as text, a default, and a group that is no object',
    () =>
      html`<input style=${'top:0'} ?required=${0} .defaultValue=${'a'} aria=${null}><p style=${''} data=${'x'}></p>`,
    '<input style="top:0" value="a"><p data="x"></p>',
  ],
  [
    'an attribute that is written twice',
    () =>
      html`<p id="a" id="b" class=${'x'} class="y" lang="en" lang=${null} title="a" title=${'b'}></p>`,
    '<p id="a" class="y x" lang="en" title="b"></p>',
  ],
  [
    'a select with several choices, given one or none',
    () =>
      ['b', null].map(value => html`<select multiple value=${value}>${options(['b'])}</select>`),
    '<select multiple=""><option value="b" selected="">b</option></select><select multiple=""><option value="b">b</option></select>',
  ],
  [
    'an option that no value overrules',
    () => html`<select><option selected=${true}>a</option></select>`,
    '<select><option selected="">a</option></select>',
  ],
  [
    'an option whose text has entities that mean nothing',
    () => html`<select value=${'&zz;\ufffd'}><option>&zz;&#0;</option></select>`,
    '<select><option selected="">&zz;&#0;</option></select>',
  ],
  [
    'classes and groups',
    () =>
      html`<p class="a" class=${{ b: true, c: false }} data=${{ userId: 1, 'x y': 2, z: null }}></p>`,
    '<p data-user-id="1" class="a b"></p>',
  ],
  [
    'inputs',
    () =>
      html`<input .value=${'a'} defaultValue="b"><input type=checkbox value=${null} checked=${1}><input type=submit value=${''}><input defaultChecked>`,
    '<input value="a"><input type="checkbox" value="" checked=""><input type="submit"><input checked="">',
  ],
  [
    'content as a property',
    () =>
      html`<p .innerHTML=${'<b>a</b>'}>old</p><p .textContent=${'<b>'}></p><p .textContent="&lt;${1}"></p>`,
    '<p><b>a</b></p><p>&lt;b&gt;</p><p>&lt;1</p>',
  ],
  [
    'a leading newline',
    () => html`<pre>${''}${'\na'}</pre><pre>${'b'}</pre><textarea value=${'\n<'}></textarea>`,
    '<pre>\n\na</pre><pre>b</pre><textarea>\n\n&lt;</textarea>',
  ],
  [
    'a textarea with text and holes',
    () => html`<textarea></texta${'rea '}</textarea>`,
    '<textarea>&lt;/textarea </textarea>',
  ],
  [
    'a select',
    () => html`<select value=${2}>${options([1, 2, 2])}</select>`,
    '<select><option value="1">1</option><option value="2" selected="">2</option><option value="2">2</option></select>',
  ],
  [
    'options with no value',
    () => html`<select multiple value=${['a & b']}><option> a &amp;  b<option selected>c</select>`,
    '<select multiple=""><option selected=""> a &amp;  b</option><option>c</option></select>',
  ],
  [
    'false in a select',
    () => html`<select value=${false}>${options(['a', ''])}</select>`,
    '<select><option value="a">a</option><option value="" selected=""></option></select>',
  ],
  [
    'a style sheet',
    () => html`<style>a > b { content: "${'&</STYLE>'}" }</style>`,
    '<style>a > b { content: "&\\3c /STYLE>" }</style>',
  ],
  [
    'a style sheet in SVG',
    () => html`<svg>${html`<style><![CDATA[a>b]]>${'<img>'}</style>`}</svg>`,
    '<svg><style>a&gt;b&lt;img&gt;</style></svg>',
  ],
  [
    'a style sheet that may not count as one',
    () => html`<noscript><style>${'</noscript>'}</style></noscript>`,
    '<noscript><style>\\3c /noscript></style></noscript>',
  ],
  [
    'open and stray tags',
    () => html`<div>${html`</div><b>a<!-- b`}<p>c<ul><li>d<li>e</ul><i/></div>`,
    '<div><b>a<!-- b--></b><p>c</p><ul><li>d</li><li>e</li></ul><i></i></div>',
  ],
  [
    'shapes',
    () => svg`<use viewBox=${'0 0'} focusable=${true} />`,
    '<use viewBox="0 0" focusable="true"></use>',
  ],
  ['a component and a memo', () => memo(Count)({ from: 2, unit: 'g' }), '<b>22g</b>'],
  [
    'a whole page',
    () => html`<!doctype html><title>${'<'}</title>`,
    '<!doctype html><title>&lt;</title>',
  ],
])('writes %s', (_subject, view, expected) => {
  expect(renderToString(view())).toBe(expected)
})

it.each([
  'red; position: fixed',
  '"a',
  'a)',
  'calc(1',
  'a /*',
  'a {} b: c',
  'a\\',
  'url(a"b);c:(")',
  'a ! b',
])('drops the style value %s, which could leave its declaration', color => {
  const style = { color, 'a;b': 1, backgroundImage: 'url(data:a;b), url("c;)") !important' }
  expect(renderToString(html`<p style=${style}></p>`)).toBe(
    '<p style="background-image: url(data:a;b), url(&quot;c;)&quot;) !important;"></p>',
  )
})

it('keeps JSON in a script whole', () => {
  const data = ['</script>', '<!--<script>', '\\</SCRIPT', '&<b>']
  const [, text] = /^<script>(.*)<\/script>$/.exec(
    renderToString(html`<script>${JSON.stringify(data)}</script>`),
  )
  expect(text).not.toMatch(/<\/script|<!--/i)
  expect(JSON.parse(text)).toEqual(data)
})

it('refuses a misplaced hole', () => {
  expect(() => renderToString(html`<template>${1}</template>`)).toThrow('A hole cannot go here')
})

describe('with no DOM', () => {
  it('points from Nanny to Store, and lets hydrate do nothing', () => {
    expect(() => Nanny({ View: () => 'a', Plugins: [hydrate()] })).toThrow('Store')
    expect(Store({ a: 1, Plugins: [hydrate()] }).State.a).toBe(1)
  })

  it("gives a route's title as text, or its parent's", async () => {
    const title = (state, { data }) => `${data} ${state.unit}`
    const pages = router([
      { path: '/', title: 'Shop', routes: [{ path: 'a', title, load: async () => 5 }] },
    ])
    pages.Go('/a')
    expect(pages.Route.title).toBe('Shop')
    Store({ unit: 'cups', Plugins: [pages] })
    await vi.waitFor(() => expect(pages.Route.title).toBe('5 cups'))
  })
})

it("writes a select's default, an output's value and the content of a noscript", () => {
  const view = html`<select defaultValue=${'b'}><option>a<option>b</select><output value=${7} /><noscript>${'<'}</noscript>`
  expect(renderToString(view)).toBe(
    '<select><option>a</option><option selected="">b</option></select><output>7</output><noscript>&lt;</noscript>',
  )
})

it("keeps text in an svg template's style as text, with no svg element around it", () => {
  expect(renderToString(svg`<style>${'<img src=x>'}</style>`)).toBe(
    '<style>&lt;img src=x&gt;</style>',
  )
})

it('reads a style value of many brackets', () => {
  const width = `${'('.repeat(20_000)}${')'.repeat(20_000)}`
  expect(renderToString(html`<p style=${{ width, top: `${width})` }} />`)).toBe(
    `<p style="width: ${width};"></p>`,
  )
})
