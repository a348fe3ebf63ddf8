import { beforeEach, expect, it, onTestFinished, vi } from 'vitest'
import { type } from '../../testing/page.js'
import Nanny, { html } from './index.js'

beforeEach(() => history.replaceState(null, '', '/'))

function run(state) {
  const Element = document.body.appendChild(document.createElement('div'))
  onTestFinished(() => Element.remove())
  const Update = Nanny(Object.assign(state, { Element }))
  return { state, Update, Element, text: () => Element.textContent }
}

it('changes one object in place, returns nothing, and has no Before', () => {
  const hook = vi.fn(() => ({ count: 99 }))
  const seen = new Set()
  const View = state => seen.add(state) && state.HTML`${state.count}`
  const { state, Update, text } = run({ count: 0, View, Before: hook })
  expect(Update({ count: 1 }, ({ count }) => ({ count: count * 5 }), 7)).toBeUndefined()
  expect([text(), state.count, state.Evaluate('count'), [...seen]]).toEqual(['5', 5, 5, [state]])
  expect(hook).not.toHaveBeenCalled()
})

it('offers a method for each common update', () => {
  const list = ['a']
  const { state } = run({ count: 0, isOn: false, list })
  state.Increment('count')
  state.Increment('count', 10)
  state.Decrement('count')
  state.Decrement('count', 3)
  state.Toggle('isOn')
  state.Append('list', ['c'])
  state.Insert('list', 1, 'b')
  state.Replace('list', 0, 'A')
  state.Remove('list', 1)
  expect(state).toMatchObject({ count: 7, isOn: true, list: ['A', ['c']] })
  expect(list).toEqual(['a'])
})

it('updates on timers, with a state that stays current', () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const Initiate = state => ({ timer: state.Every(10, () => ({ ticks: state.ticks + 1 })) })
  const { state } = run({ ticks: 0, Initiate })
  state.Delay(5, { late: 1 })
  clearTimeout(state.Delay(5, { late: 2 }))
  vi.advanceTimersByTime(30)
  clearInterval(state.timer)
  vi.advanceTimersByTime(30)
  expect([state.ticks, state.late]).toEqual([3, 1])
})

it('runs each effect once at the start, and before the render of a patch that names its keys', () => {
  const log = []
  const app = {}
  function View(state) {
    state.Effect(({ a }) => log.push(`a${a} over ${app.text?.() ?? ''}`), 'a, c')
    state.Effect(() => log.push('any'))
    return html`${state.a}`
  }
  Object.assign(app, run({ a: 0, b: 0, View, Initiate: () => ({ a: 1 }) }))
  app.Update({ b: 1 })
  app.Update({ a: 2 })
  app.Update({ a: 2 })
  expect(log).toEqual(['a1 over ', 'any', 'any', 'a2 over 1', 'any', 'a2 over 2', 'any'])
})

it('calculates from what a calculation reads, in any order, and tells effects', () => {
  const [effect, calculated] = [vi.fn(), vi.fn()]
  const doubleOf = state => state.count * 2
  function View({ Calculate, Effect, label }) {
    Calculate(({ double }) => ({ label: `is ${double}` }))
    Calculate(state => calculated() ?? { double: doubleOf(state) })
    Effect(state => effect(state.label), 'label')
    return label
  }
  const { Update, text } = run({ count: 1, other: 0, View })
  expect(text()).toBe('is 2')
  Update({ other: 1 })
  Update({ count: 4 })
  expect([text(), calculated.mock.calls.length]).toEqual(['is 8', 2])
  expect(effect.mock.calls).toEqual([['is 2'], ['is 8']])
})

it("follows a calculation that reads its view's state, and ends a circle", () => {
  function View(state) {
    state.Calculate(() => ({ feet: state.yards * 3 }))
    state.Calculate(({ feet }) => ({ yards: feet / 3 }))
    return `${state.yards} ${state.feet}`
  }
  const { Update, text } = run({ yards: 1, View })
  Update({ yards: 2 })
  expect(text()).toBe('2 6')
  Update({ feet: 9 })
  expect(text()).toBe('3 9')
})

it('registers the Effects and Calculations of the first state', () => {
  const effect = vi.fn()
  const Calculations = [[({ a, b }) => ({ sum: a + b }), ['a']]]
  const { state, Update } = run({ a: 1, b: 1, Calculations, Effects: [[effect, 'sum']] })
  Update({ b: 5 })
  expect(state.sum).toBe(6)
  Update({ a: 2 })
  expect([state.sum, effect.mock.calls.length]).toEqual([7, 3])
})

it('goes back when a change or the view throws', () => {
  const { state, Update, text } = run({ name: 'a', View: ({ name }) => name.toUpperCase() })
  expect(() => Update({ name: null })).toThrow(TypeError)
  expect(() => Update({ name: 'b', added: 1 }, () => JSON.parse('{'))).toThrow(SyntaxError)
  expect([text(), state.name, 'added' in state]).toEqual(['A', 'a', false])
})

it('keeps what Initiate and the first calculations made, when the first update fails', () => {
  function View(state) {
    state.Calculate(({ name }) => ({ size: name?.length }))
    return `${state.name.toUpperCase()} ${state.size}`
  }
  const { Update, text } = run({ name: '', View, Initiate: () => ({ name: 'tea' }) })
  expect(() => Update({ name: null })).toThrow(TypeError)
  expect(text()).toBe('TEA 3')
})

it('runs from the defaults if the view throws on the saved data, and leaves that alone', () => {
  localStorage.broken = '{"name":null}'
  const View = ({ name }) => name.toUpperCase()
  const { Update, text } = run({ name: 'a', View, LocalStorageKey: 'broken', OnError() {} })
  Update({ other: 1 })
  expect([text(), localStorage.broken]).toEqual(['A', '{"name":null}'])
})

it('opens what the original saved, saves only data, and follows other tabs', () => {
  const LocalStorageKey = 'ten'
  const effect = vi.fn()
  localStorage[LocalStorageKey] = '{"count":5,"Effects":[[null,"count"]],"Calculations":[]}'
  const { state } = run({ count: 0, LocalStorageKey, Effects: [[effect, 'count']] })
  state.Increment('count')
  expect([localStorage[LocalStorageKey], effect.mock.calls.length]).toEqual(['{"count":6}', 2])
  localStorage[LocalStorageKey] = '{"count":20}'
  state.Increment('count')
  expect(state.count).toBe(21)
})

it('routes, and has Link without routes too', () => {
  const Routes = [
    { path: '/', view: state => html`<a href="/users/7" onclick=${state.Link()}>go</a>` },
    { path: '/users/:id', update: params => () => params, view: state => `user ${state.id}` },
  ]
  const { Element, text } = run({ Routes, View: state => html`${state.Content}` })
  Element.querySelector('a').click()
  expect(text()).toBe('user 7')
  run({}).state.Link('/elsewhere')(new Event('click'))
  expect(location.pathname).toBe('/elsewhere')
})

it('logs its JSON with Debug', () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  run({ count: 0, Debug: true }).state.Increment('count')
  expect(log.mock.calls.map(([text]) => JSON.parse(text).count)).toEqual([0, 1])
})

it('merges what After returns, appends with Replace, and takes a string for a list', () => {
  const { state } = run({ list: ['a'], word: 'tea', After: ({ list }) => ({ size: list.length }) })
  state.Replace('list', 1, 'b')
  state.Remove('word', 0)
  expect(state).toMatchObject({ list: ['a', 'b'], size: 2, word: ['e', 'a'] })
})

it('keeps typed text through other updates, and cancels an event on false', () => {
  function View({ name, Update }) {
    const refuse = () => Update({ problem: 1 }) ?? false
    return html`<form onsubmit=${refuse}><input value=${name} oninput=${() => Update({ isDirty: true })}></form>`
  }
  const form = run({ name: '', View }).Element.firstChild
  type(form[0], 'typed')
  const isSent = form.dispatchEvent(new Event('submit', { bubbles: true, cancelable: true }))
  expect([form[0].value, isSent]).toEqual(['typed', false])
})

it("follows what a calculation reads through a helper, and another tab's save", () => {
  const state = { a: 1, b: 1, LocalStorageKey: 'sums', View: ({ sum }) => sum }
  const readB = () => state.b
  state.Calculations = [[({ a }) => ({ sum: a + readB() }), 'a']]
  const { Update, text } = run(state)
  Update({ b: 2 })
  expect(text()).toBe('3')
  localStorage.sums = '{"a":5,"b":2}'
  dispatchEvent(new StorageEvent('storage', { key: 'sums' }))
  expect(text()).toBe('7')
})

it('shows an update from Initiate or an effect when its call returns', () => {
  const seen = []
  const look = patch => state => void seen.push(state.Update(patch) ?? state.Element.textContent)
  const View = ({ a, b }) => `${a}${b}`
  const Effects = [[state => state.go && look({ b: 2 })(state), 'go']]
  run({ a: 0, b: 0, View, Initiate: look({ a: 1 }), Effects }).Update({ go: true })
  expect(seen).toEqual(['10', '12'])
})
