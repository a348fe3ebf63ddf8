import { expect, it, vi } from 'vitest'
import { draw, mount } from '../../../testing/page.js'
import { html, memo } from '../../index.js'

/** A setup that writes down its calls and its cleanups. */
function diary() {
  const lines = []
  function setup(element, ...inputs) {
    lines.push(`up ${inputs}${element.isConnected ? '' : ' unseen'}`)
    return () => lines.push(`down ${inputs}`)
  }
  return { lines, setup }
}

it('sets up again when an input changes, and not for a new function alone', () => {
  const { lines, setup } = diary()
  const View = n => html`<p ref=${[(...inputs) => setup(...inputs), n]} />`
  const { Update } = mount(1, { View })
  Update()
  Update(2)
  Update.Destroy()
  expect(lines).toEqual(['up 1', 'down 1', 'up 2', 'down 2'])
})

it('cleans up rows that leave, nested or memoized, and not rows that move', () => {
  const { lines, setup } = diary()
  const Row = memo(({ id }) => html`<li key=${id}>${html`<b ref=${[setup, id]} />`}</li>`)
  const [a, b] = [{ id: 'a' }, { id: 'b' }]
  const { Update } = mount([a, b], { View: rows => html`<ul>${rows.map(row => Row(row))}</ul>` })
  Update([b, a])
  Update([b])
  Update([])
  expect(lines).toEqual(['up a', 'up b', 'down a', 'down b'])
})

it('calls repeated refs in order, and ignores what a plain one returns', () => {
  const { lines, setup } = diary()
  const { show } = draw(html`<p ref=${[setup, 1]} ref=${setup} ref=${[setup, 3]} />`)
  show(null)
  expect(lines).toEqual(['up 1', 'up ', 'up 3', 'down 1', 'down 3'])
})

it('cleans up when the setup is switched off', () => {
  const { lines, setup } = diary()
  const { Update } = mount(true, { View: isOn => html`<p ref=${isOn && [setup]} />` })
  Update(false)
  Update(true)
  expect(lines).toEqual(['up ', 'down ', 'up '])
})

it('sends a failed setup or cleanup to OnError, and runs the others', () => {
  const { lines, setup } = diary()
  const OnError = vi.fn()
  const fail = message => () => {
    throw new Error(message)
  }
  const View = () =>
    html`<p ref=${[fail('setup')]} ref=${[() => fail('cleanup')]} ref=${['text']} ref=${[setup]} />`
  mount({ View, OnError }).Update.Destroy()
  expect(OnError.mock.calls.map(([error]) => error.message)).toEqual([
    'setup',
    expect.stringContaining('<p>'),
    'cleanup',
  ])
  expect(lines).toEqual(['up ', 'down '])
})

it('sets nothing up for a render that throws', () => {
  const { lines, setup } = diary()
  const fail = () => {
    throw new Error('No')
  }
  const { Update } = mount(1, { View: n => html`<p ref=${[setup, n]}>${n === 2 && fail}</p>` })
  expect(() => Update(2)).toThrow('No')
  expect(lines).toEqual(['up 1'])
})

it('fills another object when it is given one', () => {
  const boxes = [{}, {}]
  const view = side => html`<p ref=${boxes[side]} />`
  const { show, find } = draw(view(0))
  show(view(1))
  expect(boxes.map(box => box.current)).toEqual([find('p'), find('p')])
})
