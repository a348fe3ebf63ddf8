import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { mount } from '../../testing/page.js'
import { html } from '../index.js'
import { router } from './index.js'

const ROUTES = [
  { path: '*', view: () => 'lost' },
  { path: '/', title: 'Home', view: () => html`<div><h1>home</h1></div>` },
  {
    path: '/users',
    title: 'Users',
    view: () => 'users',
    routes: [
      { path: ':id', view: (_state, route) => `user ${route.params.id}` },
      { path: 'new', view: () => 'new' },
    ],
  },
  { path: 'über', routes: [{ path: 'uns/*', view: () => html`<p /><input id="é">` }] },
  { path: '/form', view: () => html`<h1 /><input ref=${field => field.focus()}>` },
]

function openAt(address, options, routes = ROUTES) {
  history.replaceState(null, '', address)
  document.title = 'Site'
  const pages = router(routes, options)
  const app = mount({ View: state => pages.View(state), Plugins: [pages] })
  return { pages, ...app }
}

/** Clicks a link, and says whether the router took it. */
function click(markup, init = {}, parent = document.body) {
  parent.insertAdjacentHTML('beforeend', markup)
  const link = parent.lastElementChild
  let wasTaken = false
  function last(event) {
    wasTaken = event.defaultPrevented
    event.preventDefault()
  }
  addEventListener('click', last, { once: true })
  link.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, ...init }))
  link.remove()
  return wasTaken
}

describe('matching', () => {
  it.each([
    ['/app', 'home', 'Home'],
    ['/app/index.html', 'home', 'Home'],
    ['/app/users/7/', 'user 7', 'Users'],
    ['/app/users/new', 'new', 'Users'],
    ['/app/users/J%C3%BCrgen%20K', 'user Jürgen K', 'Users'],
    ['/app/users/a%2Fb', 'user a/b', 'Users'],
    ['/app/users/100%', 'user 100%', 'Users'],
    ['/app/über/uns/a/b', '', 'Site'],
    ['/app/über', 'lost', 'Site'],
    ['/apple', 'lost', 'Site'],
  ])('at %s shows %j', (address, text, title) => {
    for (const base of ['/app', '/app/', 'app']) {
      expect([openAt(address, { base }).root.textContent, document.title]).toEqual([text, title])
    }
  })

  it('describes the route, and shows nothing where none matches', () => {
    const { pages, root } = openAt('/a%20b/?q=tea+pot&page=2', {}, [])
    expect(pages.Route).toEqual({ path: '/a b', params: {}, query: { q: 'tea pot', page: '2' } })
    expect(root.textContent).toBe('')
  })

  it('applies update once on entering a page', () => {
    const update = vi.fn(params => params)
    const { pages, Update } = openAt('/1', {}, [{ path: ':id', update }])
    for (const path of ['/1?q', '#top', '/2']) pages.Go(path)
    expect([update.mock.calls.length, Update.State.id]).toEqual([2, '2'])
  })

  it('refuses an unknown mode', () => {
    expect(() => router([], { mode: 'hush' })).toThrow(/hush/)
  })
})

describe('addresses', () => {
  it.each([
    [{ base: '/app/' }, '/app/a?q', '/app/a?q'],
    [{ mode: 'hash' }, '#/a?q', '/app#/a?q'],
    [{ mode: 'memory' }, '/a?q', '/app'],
  ])('with %j', (options, href, address) => {
    const { pages } = openAt('/app', options)
    expect(pages.Href('/a?q')).toBe(href)
    expect(click(`<a href="${href}">`)).toBe(true)
    expect([location.href, pages.Route.path]).toEqual([location.origin + address, '/a'])
  })

  it.each(['//a.example', '/\\a.example', '/\t/a.example'])('keeps %j on this site', path => {
    expect(router([]).Href(path)).toBe('/a.example')
  })

  it('adds no history for the current address, or with replace', () => {
    const { pages } = openAt('/users/')
    const { length } = history
    pages.Go('/users')
    pages.Go('/', { replace: true })
    expect([history.length, location.pathname]).toEqual([length, '/'])
  })

  it("keeps the route in the hash of an extension's page", () => {
    const page = new URL('moz-extension://some-id/popup.html#/users')
    vi.stubGlobal('location', page)
    vi.stubGlobal('history', {
      pushState: (_state, _title, url) => Object.assign(page, { href: url }),
    })
    const pages = router(ROUTES, { mode: 'hash' })
    expect(pages.Route.path).toBe('/users')
    pages.Go('/form')
    expect(page.href).toBe('moz-extension://some-id/popup.html#/form')
  })

  it('goes on in memory when the browser refuses, until Back', () => {
    const { pages, root } = openAt('/')
    vi.spyOn(history, 'pushState').mockImplementation(() => JSON.parse('{'))
    pages.Go('/users')
    expect(root.textContent).toBe('users')
    dispatchEvent(new PopStateEvent('popstate'))
    expect(root.textContent).toBe('home')
  })
})

describe('links', () => {
  it.each([
    ['<a href="/app/users">', { ctrlKey: true }],
    ['<a href="/app/users">', { button: 1 }],
    ['<a href="/app/users" target="_blank">'],
    ['<a href="/app/users" rel="nofollow external">'],
    ['<a href="/apple">'],
    ['<a href="/app/cv.pdf">'],
    ['<a href="mailto:a@a.example">'],
    ['<a href="#top">'],
    ['<button>'],
    [`<a href="blob:${location.origin}/app/users">`],
  ])('leaves %s %j to the browser', (markup, init) => {
    openAt('/app/', { base: '/app' })
    expect(click(markup, init)).toBe(false)
  })

  it('takes a name with a dot that a route matches, until Destroy', () => {
    const { Update } = openAt('/')
    expect(click('<a href="/users/ada.l">')).toBe(true)
    Update.Destroy()
    expect(click('<a href="/users">')).toBe(false)
  })

  it('in hash mode, keeps the route on an anchor and leaves other pages alone', () => {
    const { pages } = openAt('/site', { mode: 'hash' })
    expect(['/', '/site#/users', '#top'].map(href => click(`<a href="${href}">`))).toEqual([
      false,
      true,
      true,
    ])
    expect([location.hash, pages.Route.path]).toEqual(['#/users#top', '/users'])
  })

  it("in memory mode, takes only the links in the app's Element", () => {
    const { Update, root } = openAt('/', { mode: 'memory' })
    root.id = 'widget'
    for (const Element of [root, '#widget']) {
      Update({ Element })
      expect([click('<a href="/">'), click('<a href="/">', {}, root)]).toEqual([false, true])
    }
  })
})

it('leaves a click on a checkbox inside a link to the checkbox', () => {
  const { root, pages } = openAt('/')
  root.insertAdjacentHTML('beforeend', '<a href="/users"><input type="checkbox"></a>')
  root.querySelector('input').click()
  expect([root.querySelector('input').checked, pages.Route.path]).toEqual([true, '/'])
})

it('takes a base that is relative or a whole URL, and names one on another site', () => {
  for (const base of ['./', `${location.origin}/app/`]) {
    expect(openAt('/app/users', { base }).root.textContent).toBe('users')
  }
  expect(() => router([], { base: 'https://a.example/app' })).toThrow(/base/)
})

it("leaves the page's title and scroll alone in a widget", () => {
  vi.stubGlobal('scrollTo', vi.fn())
  vi.stubGlobal('scrollY', 100)
  openAt('/', { mode: 'memory' }).pages.Go('/users')
  expect([document.title, scrollTo.mock.calls]).toEqual(['Site', []])
})

describe('forms', () => {
  /** Submits a form, and gives the address that the router went to. */
  function submit(form, button = '') {
    const { root } = openAt('/users?old')
    root.insertAdjacentHTML(
      'afterend',
      `<form ${form}><input name="action" value="a b"><button ${button}>`,
    )
    const element = root.nextElementSibling
    addEventListener('submit', event => event.preventDefault(), { once: true })
    element.querySelector('button').click()
    element.remove()
    return location.pathname + location.search
  }

  it.each([
    ['', '', '/users?action=a+b'],
    ['action="/form?x"', 'name="by" value="1"', '/form?action=a+b&by=1'],
    ['method="post"', 'formmethod="GET" formaction="/"', '/?action=a+b'],
    ['method="POST"', '', '/users?old'],
    ['method="dialog"', '', '/users?old'],
    ['action="/nowhere"', '', '/users?old'],
    ['rel="external"', '', '/users?old'],
    ['', 'formtarget="_blank"', '/users?old'],
  ])('<form %s> with <button %s> leads to %s', (form, button, address) => {
    expect(submit(form, button)).toBe(address)
  })
})

it.each([
  ['/', 'h1'],
  ['/über/uns', 'p'],
  ['/über/uns#é', 'input'],
  ['/form', 'input'],
])('moves focus on the way to %s', (path, selector) => {
  const scrollTo = vi.fn()
  vi.stubGlobal('scrollTo', scrollTo)
  vi.stubGlobal('scrollY', 100)
  onTestFinished(vi.unstubAllGlobals)
  const { pages, find, Update } = openAt('/users')
  pages.Go(path)
  Update({})
  expect(document.activeElement).toBe(find(selector))
  expect(scrollTo).toHaveBeenCalledTimes(path.includes('#') ? 0 : 1)
})
