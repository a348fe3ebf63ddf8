// @vitest-environment node
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { Store } from './index.js'

const increaseBy = n => state => ({ count: state.count + n })
const fail = () => {
  throw new Error('boom')
}

describe('changes', () => {
  it('merges patches and transformers in order, and leaves its inputs alone', () => {
    const first = Object.freeze({ count: 1, user: { name: 'Ada', age: 36 } })
    const Update = Store(first)
    const next = Update(Object.freeze({ user: { name: 'Bo' } }), increaseBy(2), increaseBy(3))
    expect(next).toEqual({ count: 6, user: { name: 'Bo' } })
    expect(Update.State).toBe(next)
    expect(first.count).toBe(1)
  })

  it.each([undefined, null, false, {}, { count: 1 }, state => ({ ...state })])(
    'keeps the same state, runs hooks and calls no subscriber for %s',
    change => {
      const [After, subscriber] = [vi.fn(), vi.fn()]
      const Update = Store({ count: 1, missing: Number.NaN, After })
      const before = Update.State
      Update.Subscribe(subscriber)
      expect(Update(change)).toBe(before)
      expect(After).toHaveBeenCalledOnce()
      expect(subscriber).not.toHaveBeenCalled()
    },
  )

  it('keeps the same state when changes cancel out', () => {
    const Update = Store({ count: 1 })
    const before = Update.State
    expect(Update({ count: 2 }, { count: 1 })).toBe(before)
  })

  it.each([5, 0, '', true, [], new Event('click'), Promise.resolve({}), async () => ({})])(
    'refuses %s as a patch',
    change => {
      const Update = Store({ count: 1 })
      expect(() => Update(change)).toThrow(/expected a plain object/)
      expect(() => Update.Replace(change)).toThrow(TypeError)
      expect(Update.State).toEqual({ count: 1 })
    },
  )

  it.each([0, '', false, null, [1], { a: 1 }])('replaces any other state with %j', value => {
    const Update = Store(10)
    expect(Update(value)).toBe(value)
    expect(Update(undefined)).toBe(value)
  })

  it('explains a curried transformer that was not called', () => {
    expect(() => Store({ count: 1 })(increaseBy)).toThrow(/returned a function/)
  })

  it('keeps the state when a later change throws', () => {
    const Update = Store({ count: 1 })
    expect(() => Update({ count: 2 }, fail)).toThrow('boom')
    expect(Update(increaseBy(10)).count).toBe(11)
  })

  it('keeps getters through spreads and Replace', () => {
    const Update = Store({
      count: 1,
      get double() {
        return this.count * 2
      },
    })
    expect(Update(state => ({ ...state, count: 2 })).double).toBe(4)
    expect(Update.Replace({ ...Update.State, count: 3 }).double).toBe(6)
    expect(Update({ count: 4 }).double).toBe(8)
  })

  it('lets no patch reach a prototype', () => {
    expect(Store({})(JSON.parse('{"__proto__":{"admin":true}}')).admin).toBeUndefined()
  })

  it('drops keys with Replace, and still knows the first settings', () => {
    const After = vi.fn()
    const Update = Store({ a: 1, b: 2, After })
    expect(Update.Replace({ a: 3 })).toEqual({ a: 3 })
    expect(After).toHaveBeenCalledWith({ a: 3 })
  })
})

describe('hooks and subscribers', () => {
  function logged(options = {}) {
    const log = []
    const Update = Store(0, {
      Before: count => log.push(`before ${count}`),
      After: count => {
        log.push(`after ${count}`)
        options.After?.(count, Update)
      },
    })
    Update.Subscribe((count, previous) => log.push(`${previous} to ${count}`))
    return { log, Update }
  }

  it('runs them in order, and not for Update()', () => {
    const { log, Update } = logged()
    Update()
    Update(1, 2)
    expect(log).toEqual(['before 0', 'after 2', '0 to 2'])
  })

  it('applies a nested update at once and runs its hooks afterwards', () => {
    const { log, Update } = logged({
      After: (count, Update) => count === 1 && log.push(`got ${Update(2)}`),
    })
    expect(Update(1)).toBe(2)
    expect(log.join()).toBe('before 0,after 1,got 2,0 to 1,before 1,after 2,1 to 2')
  })

  it('lets After derive a value', () => {
    const Update = Store({ n: 1, twice: 2, After: state => Update({ twice: state.n * 2 }) })
    expect(Update({ n: 4 }).twice).toBe(8)
  })

  it('keeps updates made by Before and by a transformer', () => {
    const Update = Store({ Before: () => Update({ a: 1 }) })
    expect(Update(() => Update({ b: 2 }) && { c: 3 })).toMatchObject({ a: 1, b: 2, c: 3 })
  })

  it('stops an endless chain and goes on working', () => {
    const Update = Store({ count: 0, After: () => Update(increaseBy(1)) })
    expect(() => Update({})).toThrow(/Endless/)
    expect(Update({ After: null, count: -1 }).count).toBe(-1)
  })

  it('tells subscribers even when After throws', () => {
    const { log, Update } = logged({ After: fail })
    expect(() => Update(1)).toThrow('boom')
    expect(log).toContain('0 to 1')
  })

  it('counts a batch as one update, an empty one as none, and undoes one that throws', () => {
    const { log, Update } = logged()
    Update.Batch(() => {})
    Update.Batch(() => Update(Update(1) + 1))
    expect(() => Update.Batch(() => Update(9) && fail())).toThrow('boom')
    expect(log).toEqual(['before 0', 'after 2', '0 to 2', 'before 2'])
    expect(Update.State).toBe(2)
  })

  it('reports a throwing subscriber and calls the rest', () => {
    const [OnError, later] = [vi.fn(), vi.fn()]
    const Update = Store(0, { OnError })
    Update.Subscribe(fail)
    Update.Subscribe(later)
    Update(1)
    expect(OnError.mock.calls).toEqual([[new Error('boom')]])
    expect(later).toHaveBeenCalledWith(1, 0)
  })

  it.each([undefined, fail])('falls back on the console when OnError is %s', OnError => {
    const error = vi.spyOn(console, 'error').mockImplementation(() => {})
    const Update = Store(0, { OnError })
    Update.Subscribe(fail)
    Update(1)
    expect(error).toHaveBeenCalledOnce()
  })

  it('does not call a subscriber that an earlier one stopped', () => {
    const Update = Store(0)
    const subscriber = vi.fn()
    Update.Subscribe(() => stop())
    const stop = Update.Subscribe(subscriber)
    Update(1)
    expect(subscriber).not.toHaveBeenCalled()
  })

  it('reads a setting from the state before the options', () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {})
    const Update = Store({ count: 0 }, { Debug: true })
    Update({ count: 1 })
    Update({ count: 2, Debug: false })
    expect(log.mock.calls).toEqual([[{ count: 0 }], [{ count: 1 }]])
  })
})

describe('plugins and Destroy', () => {
  it('makes early updates part of the first state, shared plugins first', () => {
    const After = vi.fn()
    Store.Plugins.push(Update => Update(n => n + 1))
    onTestFinished(() => Store.Plugins.pop())
    expect(Store(1, { After, Plugins: [false, Update => Update(n => n * 10)] }).State).toBe(20)
    expect(After).not.toHaveBeenCalled()
  })

  it('cleans up once and ignores later updates', () => {
    const cleanup = vi.fn()
    const Update = Store(1, { Plugins: [() => cleanup] })
    Update.Destroy()
    Update.Destroy()
    expect(Update(2)).toBe(1)
    expect(cleanup).toHaveBeenCalledOnce()
  })

  it('cleans up earlier plugins when one throws', () => {
    const cleanup = vi.fn()
    expect(() => Store(1, { Plugins: [() => cleanup, fail] })).toThrow('boom')
    expect(cleanup).toHaveBeenCalledOnce()
  })
})
