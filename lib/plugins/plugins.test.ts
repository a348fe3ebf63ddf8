import { produce } from 'immer'
import { describe, expect, it, vi } from 'vitest'
import { mount, type } from '../../testing/page.js'
import { focus } from '../focus/index.js'
import { html } from '../index.js'
import { live } from '../live/index.js'
import { Store } from '../store/index.js'
import { connect, devtools, strict, undo, url } from './index.js'

describe('strict', () => {
  it('makes a mutation throw, in old data and new', async () => {
    const later = Update => Update({ late: [] })
    const Update = Store({
      list: [],
      outer: Object.freeze({ inner: {} }),
      Plugins: [strict(), later],
    })
    expect(() => Update.State.list.push(1)).toThrow(TypeError)
    expect(Object.isFrozen(Update.State.outer.inner)).toBe(true)
    await null
    expect(Object.isFrozen(Update.State.late)).toBe(true)
    expect(Object.isFrozen(Update({ map: new Map([[1, []]]) }).map.get(1))).toBe(true)
  })

  it('leaves settings and DOM nodes alone, and survives a cycle', () => {
    const cycle = {}
    cycle.self = cycle
    const { State } = Store({ cycle, node: document.createElement('p'), Plugins: [strict()] })
    expect([State.cycle, State.node, State.Plugins].map(Object.isFrozen)).toEqual([
      true,
      false,
      false,
    ])
  })
})

it('connects one view to several stores, until Destroy', () => {
  const [Count, Name] = [Store(1), Store('a')]
  const View = vi.fn(() => html`${Count.State}${Name.State}`)
  const { root, Update } = mount({ View, Plugins: [connect(Count, Name)] })
  Count(2)
  Name('b')
  expect(root.textContent).toBe('2b')
  Update.Destroy()
  Count(3)
  expect(View).toHaveBeenCalledTimes(3)
})

describe('undo', () => {
  it('tells the view the truth in every render', () => {
    const steps = undo()
    const seen = []
    const View = n => void seen.push(`${n}${steps.CanUndo ? '<' : ''}${steps.CanRedo ? '>' : ''}`)
    const { Update } = mount(0, { View, Plugins: [steps, Update => Update(1)] })
    Update(2)
    steps.Undo()
    steps.Undo()
    steps.Redo()
    steps.Undo()
    Update(3)
    steps.Redo()
    expect(seen).toEqual(['1', '2<', '1>', '2<', '1>', '3<'])
  })

  it('is right for a view that first asks after a change', () => {
    const steps = undo()
    const { root, Update } = mount(0, { View: n => n && `${steps.CanUndo}`, Plugins: [steps] })
    Update(1)
    expect(root.textContent).toBe('true')
  })

  it('records and restores only its keys, up to the limit', () => {
    const steps = undo({ keys: ['n', 'added'], limit: 2 })
    const Update = Store({ n: 0, other: 0 }, { Plugins: [steps] })
    for (const change of [{ n: 1 }, { n: 2 }, { other: 1 }, { added: 1 }]) Update(change)
    for (let count = 0; count < 3; count++) steps.Undo()
    expect(Update.State).toStrictEqual({ n: 1, other: 1 })
  })

  it('treats what After derives as part of the step', () => {
    const steps = undo()
    const After = state => Update({ twice: state.n * 2 })
    const Update = Store({ n: 0, twice: 0 }, { After, Plugins: [steps] })
    Update({ n: 1 })
    steps.Undo()
    expect([Update.State, steps.CanUndo, steps.CanRedo]).toEqual([{ n: 0, twice: 0 }, false, true])
  })

  it('makes one step of a run of typing in one field', () => {
    const now = vi.spyOn(Date, 'now').mockReturnValue(0)
    const steps = undo({ groupTyping: true })
    const View = (state, Update) =>
      ['a', 'b'].map(
        id =>
          html`<input id=${id} value=${state[id]} oninput=${e => Update({ [id]: e.target.value })}>`,
      )
    const { find, Update } = mount({ a: '', b: '' }, { View, Plugins: [steps] })
    for (const [id, text, time] of [
      ['a', 't', 0],
      ['a', 'te', 900],
      ['a', 'tea', 2000],
      ['b', 'x', 2100],
    ]) {
      now.mockReturnValue(time)
      type(find(`#${id}`), text)
    }
    const seen = [1, 2, 3].map(() => steps.Undo() ?? Update.State.a + Update.State.b)
    expect(seen).toEqual(['tea', 'te', ''])
    steps.Clear()
    expect([steps.CanUndo, steps.CanRedo]).toEqual([false, false])
  })

  it("never reverts another tab's change, and drops a step that it empties", () => {
    const steps = undo()
    const first = { prefs: { size: 1, font: 'a' }, list: [] }
    const Update = Store(first, { LocalStorageKey: 'tabs', Plugins: [steps] })
    Update({ prefs: { size: 2, font: 'a' } })
    Update({ list: ['mine'] })
    localStorage.tabs = '{"prefs":{"size":2,"font":"b"},"list":["theirs"]}'
    steps.Undo()
    expect(Update.State).toEqual({ prefs: { size: 1, font: 'b' }, list: ['theirs'] })
    expect([steps.CanUndo, steps.CanRedo]).toEqual([false, true])
    Update.Destroy()
  })

  it('undoes inside a batch', () => {
    const steps = undo()
    const Update = Store(0, { Plugins: [steps] })
    Update(1)
    Update(2)
    Update.Batch(() => [steps.Undo(), steps.Undo()])
    steps.Redo()
    expect([Update.State, steps.CanRedo]).toEqual([1, true])
  })

  it('keeps its step when the undo fails', () => {
    const steps = undo()
    const Before = vi.fn()
    const Update = Store(0, { Before, Plugins: [steps] })
    Update(1)
    Before.mockImplementationOnce(() => JSON.parse('{'))
    expect(steps.Undo).toThrow(SyntaxError)
    steps.Undo()
    expect(Update.State).toBe(0)
  })
})

describe('devtools', () => {
  function withMonitor(state, Plugins = []) {
    const stop = vi.fn()
    const monitor = { init: vi.fn(), send: vi.fn(), error: vi.fn(), subscribe: vi.fn(() => stop) }
    const connect = vi.fn(() => monitor)
    vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', { connect })
    const Update = Store(state, { Plugins: [devtools('App'), ...Plugins] })
    const dispatch = (type, data) =>
      monitor.subscribe.mock.calls[0][0]({
        type: 'DISPATCH',
        payload: { type },
        state: JSON.stringify(data),
      })
    return { Update, monitor, connect, dispatch, stop }
  }

  it('does nothing without the extension', () => {
    expect(Store(1, { Plugins: [devtools()] })(2)).toBe(2)
  })

  it('sends each update, and travels with functions, settings and dates intact', () => {
    const first = { day: new Date(0), actions: { add() {} }, Debug: false }
    const { Update, monitor, connect, dispatch, stop } = withMonitor(first)
    Update({ day: new Date(1), added: 1 })
    dispatch('JUMP_TO_ACTION', monitor.init.mock.calls[0][0])
    expect(Update.State).toEqual(first)
    expect(connect.mock.calls[0][0].name).toBe('App')
    expect(monitor.send.mock.calls).toEqual([
      [{ type: 'Update' }, expect.objectContaining({ added: 1 })],
    ])
    Update.Destroy()
    expect(stop).toHaveBeenCalledOnce()
  })

  it('asks for a bounded history, and sends nothing while paused', () => {
    const { Update, monitor, connect } = withMonitor(0)
    const [[hear]] = monitor.subscribe.mock.calls
    for (const status of [true, false]) {
      hear({ type: 'DISPATCH', payload: { type: 'PAUSE_RECORDING', status } })
      Update(count => count + 1)
    }
    expect(monitor.send.mock.calls).toEqual([[{ type: 'Update' }, 2]])
    expect(connect.mock.calls[0][0]).toMatchObject({
      maxAge: 50,
      features: { pause: true, skip: true },
    })
  })

  it('commits, rolls back and resets', () => {
    const { Update, monitor, dispatch } = withMonitor(0, [Update => Update(1)])
    Update(2)
    dispatch('COMMIT')
    Update(3)
    dispatch('ROLLBACK', 2)
    dispatch('TOGGLE_ACTION', 9)
    expect(Update.State).toBe(2)
    expect(monitor.error).toHaveBeenCalledWith(expect.stringContaining('cannot skip'))
    dispatch('RESET')
    expect([Update.State, monitor.init.mock.calls.flat()]).toEqual([1, [0, 1, 2, 2, 1]])
  })

  it('shows in the monitor what it cannot send', () => {
    const { Update, monitor } = withMonitor([])
    const cycle = []
    cycle.push(cycle)
    Update(cycle)
    expect(monitor.error).toHaveBeenCalledWith(expect.stringContaining('circular'))
  })
})

it('lets cursors, live, Immer, undo, url, strict and saving work together', () => {
  const steps = undo({ keys: ['items'] })
  const { root, Update } = mount({
    items: [],
    filter: '',
    get count() {
      return this.items.length
    },
    View: state => state.count,
    LocalStorageKey: 'all',
    Plugins: [strict(), steps, url('filter')],
  })
  live(Update).items.push({ n: 1 })
  focus(Update).items[0].n(2)
  Update(produce(draft => void draft.items.push({ n: 3 })))
  expect(root.textContent).toBe('2')
  live(Update).filter = 'a'
  steps.Undo()
  expect([root.textContent, location.search]).toEqual(['1', '?filter=a'])
  expect(localStorage.getItem('all')).toBe('{"items":[{"n":2}],"filter":"a"}')
})
