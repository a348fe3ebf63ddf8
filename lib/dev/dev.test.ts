import { html as uhtml } from 'uhtml'
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { settled } from '../../testing/server.js'

// A warning is given once for each copy of the library, so each test has its own.
let Nanny = null
let html = null
let svg = null
let warn = null
let root = null
/** Two apps in one element are a slip, so each ends the one before it. */
let running = null

beforeEach(async () => {
  vi.resetModules()
  ;({ Nanny, html, svg } = await import('./index.js'))
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  root = document.body.appendChild(document.createElement('div'))
})

afterEach(async () => {
  root.remove()
  localStorage.clear()
  // Until then, this copy listens for a rejection.
  await new Promise(resolve => setTimeout(() => setTimeout(resolve)))
})

function start(state, options) {
  running?.Destroy()
  const Update = Nanny(state, { Element: root, ...options })
  running = Update
  onTestFinished(Update.Destroy)
  Update()
  return Update
}

const warnings = () => warn.mock.calls.map(([message]) => message)
const expectOne = text => expect(warnings()).toEqual([expect.stringContaining(text)])

function clickTwice(handler, state = { count: 0, items: [] }) {
  const Update = start(state, { View: () => html`<button onclick=${handler} />` })
  root.firstChild.click()
  root.firstChild.click()
  return Update
}

describe('names a slip once', () => {
  function Forgetful(id) {
    html`<li>${id}</li>`
  }

  it.each([
    [{ LocalStorageBlacklist: 'token' }, {}, 'LocalStorageBlackList'],
    [{ localStorageKey: 'k' }, {}, 'LocalStorageKey'],
    [{ view: () => '' }, {}, 'Write View'],
    [{ Onerror() {} }, {}, 'OnError'],
    [{}, { plugins: [] }, 'Plugins'],
    [{ LocalStorageOnly: ['a'] }, {}, 'options'],
    [{ localStorageOnly: ['a'] }, {}, 'LocalStorageOnly, in options'],
  ])('in the settings %j %j', (state, options, advice) => {
    start(state, options)
    start(state, options)
    expectOne(advice)
  })

  it.each([new File([], 'a'), new Blob(), new ArrayBuffer(1), new URLSearchParams()])(
    'in saving %s',
    photo => {
      start({ user: {}, LocalStorageKey: 'k' })({ user: { photo } })
      expectOne('state.user.photo is a')
    },
  )

  it('in a nested default that the saved data lacks', () => {
    localStorage.k = '{"prefs":{"size":2}}'
    start({ added: 1, prefs: { size: 1, pinned: [] }, LocalStorageKey: 'k' })
    expectOne('state.prefs.pinned')
  })

  it.each([
    [() => '<p>Tea</p>', 'Put html before'],
    [() => html`<ul>${[1, 2].map(Forgetful)}</ul>`, 'A map made templates'],
    [() => html`<p className="big" />`, 'Write class='],
    [() => html`<p>${{ name: 'Ada' }}</p>`, 'A plain object'],
  ])('in the view %s', (View, advice) => {
    start({ View })
    expectOne(advice)
  })

  it('in where an app draws', () => {
    root.id = 'app'
    onTestFinished(Nanny({ element: '#app' }).Destroy)
    start({ View: () => 1 })
    onTestFinished(Nanny({ View: () => 2, Element: '#app' }).Destroy)
    vi.spyOn(document, 'body', 'get').mockReturnValue(null)
    expect(() => Nanny({ View: () => 3 })).toThrow('Element')
    expect(warnings()).toEqual(
      ['Write Element', 'Two running apps', 'no <body> yet'].map(text =>
        expect.stringContaining(text),
      ),
    )
  })

  it("in a component's plugins and view, and not in a user's text", async () => {
    const { component } = await import('./index.js')
    const Shared = component({ Plugins: [] }, () => ({}))
    start({ text: '<b>hi</b>', View: state => state.text }).Destroy()
    start({ element: '#fff', View: () => [Shared(), [undefined]] })
    expect(warnings()).toEqual(
      ['shares these Plugins', 'A plain object'].map(text => expect.stringContaining(text)),
    )
  })

  it('in a store too, whose shared plugins still run', async () => {
    const { Store } = await import('./store.js')
    Store.Plugins.push(Update => Update({ count: 1 }))
    expect(Store({ localStorageKey: 'k', view() {} }).State.count).toBe(1)
    expectOne('LocalStorageKey')
  })

  it('in a plugin that was not made', async () => {
    const { strict } = await import('./plugins.js')
    start({ Plugins: [strict], OnError() {} })
    expectOne('strict()')
  })

  it.each([
    ['id', '#app'],
    ['class', '.app'],
  ])('in an Element that is an %s', (name, advice) => {
    root.setAttribute(name, 'app')
    expect(() => Nanny({ View: () => '', Element: 'app' })).toThrow(/app is not in the page. Check/)
    expectOne(advice)
  })

  it.each([
    [
      'return',
      () => {
        html`<p />`
      },
    ],
    [
      'return',
      () => {
        html`${[1].map(n => {
          return n
        })}`
      },
    ],
    ['cannot wait', async () => html`<p />`],
    ['cannot wait', () => html`<p>${[Promise.resolve()]}</p>`],
    ['join', () => html`<ul>${[1, 2].map(n => html`<li>${n}</li>`).join('')}</ul>`],
    ['svg`<circle>`', () => html`<svg>${html`<circle r=${1} />`}</svg>`],
    ['ref=$' + '{[setup]}', () => html`<p ref=${() => () => {}} />`],
  ])('in a view: %s', (advice, View) => {
    start({ View })
    expectOne(advice)
  })

  it('in a template from another copy, whichever draws it', async () => {
    vi.resetModules()
    const other = await import('../index.js')
    start({ View: () => html`<p>${other.html`<b />`}</p>` })
    expectOne('two copies')
    warn.mockClear()
    other.Nanny({ View: () => html`<p />`, Element: root }).Destroy()
    expectOne('two copies')
  })

  it.each([
    state => ({ count: state.count + 1 }),
    () => ({ count: 0 }),
    state => state.count < 9 && { count: 9 },
    function increase({ count }) {
      return { count: count + 1 }
    },
    count => count + 1,
  ])('in a handler that is the transformer %s', handler => {
    expect(clickTwice(handler).State.count).toBe(0)
    expectOne('Update(')
  })

  it('in a submit that undoes typing', () => {
    function submit(event) {
      event.preventDefault()
      Update({ problem: 'Too short' })
    }
    const View = ({ name }) =>
      html`<form onsubmit=${submit}><input name="name" value=${name}><input value=${''}></form>`
    const Update = start({ name: 'Ada', View })
    for (const _time of [1, 2]) {
      for (const field of root.querySelectorAll('input')) field.value = 'B'
      root.firstChild.requestSubmit()
    }
    expect(root.querySelector('input').value).toBe('Ada')
    expectOne('defaultValue')
  })

  it('in saving an instance', () => {
    class Pet {
      name = 'Rex'
    }
    const Update = start({ LocalStorageKey: 'k', LocalStorageBlackList: 'spare' })
    Update({
      pets: [new Pet(), new Pet()],
      spare: new Pet(),
      day: new Date(),
      link: new URL('a:b'),
    })
    Update({ pets: [new Pet()], node: document.body })
    expectOne('pets[] is a Pet')
  })

  it('in using Update too early', () => {
    expect(() => {
      const Update = Nanny({ View: () => Update.State, Element: root })
    }).toThrow(ReferenceError)
    expectOne('second argument')
  })

  it('in an async function that does the same', async () => {
    start({})
    const reason = new ReferenceError("Cannot access 'Update' before initialization")
    dispatchEvent(Object.assign(new Event('unhandledrejection'), { reason }))
    await settled()
    expectOne('load')
  })
})

describe('says nothing of', () => {
  afterEach(() => expect(warnings()).toEqual([]))

  it('data that is named like a setting', () => {
    const state = { view: 'grid', debug: true, element: 'fire', after() {}, onError() {} }
    expect(start(state).State.view).toBe('grid')
  })

  it('handlers that give an object, from this copy or another', async () => {
    vi.resetModules()
    const Other = (await import('../store/index.js')).Store({ count: 0 })
    const add = state => ({ count: state.count + 1 })
    const handlers = [
      () => Other(add),
      _event => Other(state => ({ count: state.count + 1 })),
      () => {
        return Other(state => {
          return { count: state.count + 1 }
        })
      },
      () => {
        Other(add)
        return { isDone: true }
      },
      event => (event.shiftKey ? Other({ count: 0 }) : Other(add)),
    ]
    for (const handler of handlers) clickTwice(handler)
    expect(Other.State.count).toBe(10)
  })

  it('a handler that updates, and also gives a part of the state', () => {
    function add() {
      const { count } = Update(state => ({ count: state.count + 1 }))
      return { count }
    }
    const Update = start({ count: 0, View: () => html`<button onclick=${add} />` })
    root.firstChild.click()
    expect(Update.State.count).toBe(1)
  })

  it('views that show nothing on purpose, shapes, promises in properties and plain refs', () => {
    const draw = vi.fn()
    start({
      View: () => {
        draw()
      },
    })
    start({
      View: state => {
        const page = html`<p />`
        if (state.isOn) return page
      },
    })
    start({
      View: () => html`<svg>${svg`<circle />`}</svg><p .job=${Promise.resolve()}
      ref=${draw} ref=${element => (element.onclick = draw)} ref=${[() => () => {}]} />`,
    })
    expect(draw).toHaveBeenLastCalledWith(root.querySelector('p'))
  })

  it('an Element that is a tag', () => {
    root.innerHTML = '<main></main><p id="main"></p>'
    start({ View: () => 'here' }, { Element: 'main' })
    expect(root.firstChild.textContent).toBe('here')
  })
})

it.each([
  ['beside text in class=', () => html`<p class="row ${{ done: true }}" />`],
  ['online= starts with "on"', () => html`<x-y online=${true} />`],
  ["µhtml's own html", () => html`<p>${uhtml`<b />`}</p>`],
])('names %s', (text, View) => {
  start({ View })
  expectOne(text)
})

it.each([
  ['router', async () => (await import('./router.js')).router([]), pages => pages.View({})],
  [
    'resource',
    async () => (await import('./plugins.js')).resource(String, String),
    one => one.Value,
  ],
])('names a %s that a view reads and no app has', async (kind, make, read) => {
  const [plugged, forgotten] = [await make(), await make()]
  read(forgotten)
  await settled(start({ View: () => read(plugged), Plugins: [plugged] }))
  expect(warnings()).toEqual([])
  await settled(start({ View: () => read(forgotten) }))
  expectOne(`a ${kind} that no app has in Plugins`)
})
