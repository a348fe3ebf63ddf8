// @vitest-environment happy-dom
import { expect, it } from 'vitest'
import { mount } from '../../testing/page.js'
import { html } from '../index.js'

it('draws and updates under happy-dom', () => {
  const View = (n, Update) =>
    html`<button class="n${n}" onclick=${() => Update(n + 1)}>${n}</button><input value=${n}>`
  const { find } = mount(0, { View })
  find('button').click()
  expect([find('.n1').textContent, find('input').value]).toEqual(['1', '1'])
})
