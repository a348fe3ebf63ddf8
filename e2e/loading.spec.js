import { expect, test } from './fixtures.js'

/** An API whose answers wait while their name is in `held`. Some names stand for a kind of failure. */
function serveApi(host) {
  const api = { held: new Set(), waiting: new Map(), asked: [], isDown: false }
  const failures = {
    404: response => response.writeHead(404).end(),
    500: response => response.writeHead(500).end(),
    empty: response => response.end(),
    html: response => response.end('<p>Sign in to the Wi-Fi'),
    cut: response =>
      response.writeHead(200, { 'Content-Length': 99 }).write('"cu', () => response.destroy()),
    down: response => response.destroy(),
  }
  host.routes['/api/'] = (request, response) => {
    const name = request.url.slice('/api/'.length)
    const send = failures[api.isDown ? 'down' : name] ?? (() => response.end(JSON.stringify(name)))
    response.setHeader('Cache-Control', 'no-store')
    api.asked.push(name)
    if (api.held.has(name)) api.waiting.set(name, () => send(response))
    else send(response)
  }
  api.hold = (...names) => {
    for (const name of names) api.held.add(name)
  }
  api.hears = name => expect.poll(() => api.waiting.has(name)).toBe(true)
  api.release = async name => {
    await api.hears(name)
    api.waiting.get(name)()
    api.waiting.delete(name)
  }
  return api
}

function shop({ Nanny, html, router, resource, url }, options) {
  const ask = (name, signal) => fetch(`/api/${name}`, { signal })
  const link = (path, id) => html`<a id=${id} href=${pages.Href(path)}>${id}</a> `
  const found = resource(
    state => state.word || null,
    (word, { signal }) => ask(word, signal),
  )
  const session = resource(
    state => state.token,
    (token, { signal }) => ask(token, signal),
  )
  window.seen = []
  const note = text => {
    seen.push(text)
    return text
  }
  const Frame = (_state, content) => html`<h2>Shop</h2>
    <nav>${[1, 2, 3].map(id => link(`/books/${id}`, `book${id}`))}${link('/long', 'long')}${link('/long#end', 'anchor')}</nav>
    <div onclick=${event => event.stopPropagation()}>${link('/admin/keys', 'keys')}
      <a id="refused" href="/books/1" onclick=${event => event.preventDefault()}>refused</a></div>
    <form action=${pages.Href('/search')}><input id="field" name="q"><button id="send" name="in" value="all">Go</button></form>
    <svg width="50" height="20"><a xlink:href=${pages.Href('/books/2')}><rect id="shape" width="50" height="20" /></a></svg>
    <main>${content}</main>`
  const Home = state => html`<h1>Home</h1>
    <input id="word" value=${state.word} oninput=${({ target }) => Update({ word: target.value })}>
    <p>${note(found.Error?.message ?? found.Value)}</p>`
  const Search = (_state, { query, data, error }) => html`<h1>Search</h1>
    <input id="q" value=${query.q} oninput=${({ target }) => pages.Go(`?q=${target.value}`, { replace: true })}>
    <p>${error ? 'Sorry' : data}</p>`
  const Long = () => html`<h1>Long</h1><div style="height: 3000px"></div>${link('/books/1', 'low')}
    <p id="end">End</p><div style="height: 3000px"></div>`
  const routes = [
    { path: '', view: Home },
    { path: 'sign-in', view: () => html`<h1>${note('Sign in')}</h1>` },
    { path: 'broken', view: () => html`${null.title}` },
    { path: 'long', load: (_route, { signal }) => ask('long', signal), view: Long },
    {
      path: 'search',
      load: ({ query }, { signal }) => ask(query.q ?? 'all', signal),
      view: Search,
    },
    {
      path: 'books/:id',
      load({ params }, { signal }) {
        Update({ lastBook: params.id })
        return ask(params.id, signal)
      },
      view: (_state, { params, data }) => html`<h1>${note(`Book ${params.id}: ${data}`)}</h1>`,
    },
    {
      path: 'admin',
      redirect: () => session.Loading || (!session.Value && '/sign-in'),
      routes: [
        {
          path: 'keys',
          load: (_route, { signal }) => ask('keys', signal),
          view: () => html`<h1>Keys</h1>`,
        },
      ],
    },
  ]
  const pending = () => html`<h1>Loading</h1>`
  const failed = (_state, { error }) =>
    html`<h1>Failed ${error.status}</h1><button id="retry" onclick=${pages.Reload}>Try again</button>`
  window.pages = router([{ path: '/', layout: Frame, pending, failed, routes }], options)
  window.loadedAt = performance.timeOrigin
  const Plugins = [pages, found, session, url('page')]
  const Update = Nanny({ word: '', page: 1, token: options?.token, View: pages.View, Plugins })
  return Update
}

const heading = page => page.locator('h1')
const scrollOf = page => page.evaluate('Math.round(scrollY)')

let api
test.beforeEach(({ host }) => {
  api = serveApi(host)
})

// Chromium logs each failed request by itself.
test.afterEach(({ errors }) => {
  errors.splice(0, Infinity, ...errors.filter(text => !text.startsWith('Failed to load resource')))
})

test('a direct visit shows pending, and then the page', async ({ page, open }) => {
  api.hold('7')
  await open(shop, { path: '/books/7' })
  await expect(heading(page)).toHaveText('Loading')
  await api.release('7')
  await expect(heading(page)).toHaveText('Book 7: 7')
  expect(await page.evaluate('Update.State.lastBook')).toBe('7')
})

test('of answers that come out of order, only the latest is shown', async ({ page, open }) => {
  api.hold('5', '50', '500', '5000')
  await open(shop)
  for (const word of api.held) {
    await page.locator('#word').pressSequentially(word.at(-1))
    await api.hears(word)
  }
  for (const word of ['50', '5000', '500', '5']) await api.release(word)
  await expect(page.locator('p')).toHaveText('5000')
  expect(await page.evaluate('[...new Set(seen.filter(Boolean))]')).toEqual(['5000'])
})

test("a book is never shown under another's address", async ({ page, open }) => {
  api.hold('2')
  await open(shop, { path: '/books/1' })
  await expect(heading(page)).toHaveText('Book 1: 1')
  await page.click('#book2')
  await api.hears('2')
  await page.click('#book3')
  await api.release('2')
  await expect(heading(page)).toHaveText('Book 3: 3')
  expect(await page.evaluate('[...new Set(seen)]')).toEqual(['Book 1: 1', 'Book 3: 3'])
})

test('a search box keeps its focus and text while results load or fail', async ({ page, open }) => {
  await open(shop, { path: '/search' })
  await page.locator('#q').pressSequentially('500')
  await expect(page.locator('p')).toHaveText('Sorry')
  await page.keyboard.type('1')
  await expect(page.locator('p')).toHaveText('5001')
  await expect(page.locator('#q')).toBeFocused()
  await expect(page.locator('#q')).toHaveValue('5001')
})

test('each kind of bad answer shows failed, and Reload tries again', async ({ page, open }) => {
  await open(shop)
  const headings = {
    404: 'Failed 404',
    500: 'Failed 500',
    html: 'Failed',
    empty: 'Book empty: undefined',
    cut: 'Failed',
  }
  for (const [name, text] of Object.entries(headings)) {
    await page.evaluate(`pages.Go('/books/${name}')`)
    await expect(heading(page)).toHaveText(text)
  }
  await page.click('#book2')
  await expect(heading(page)).toHaveText('Book 2: 2')
  api.isDown = true
  await page.click('#book1')
  await expect(heading(page)).toHaveText('Failed')
  api.isDown = false
  await page.click('#retry')
  await expect(heading(page)).toHaveText('Book 1: 1')
})

for (const mode of ['history', 'hash']) {
  test(`in ${mode} mode, scrolling and focus wait for the data`, async ({ page, open }) => {
    async function arriveAt(position) {
      await expect(heading(page)).toHaveText('Loading')
      await api.release('long')
      await expect(heading(page)).toHaveText('Long')
      if (position) await expect.poll(() => scrollOf(page)).toBe(position)
    }
    api.hold('long')
    await open(shop, { input: { mode } })
    await page.click('#long')
    await arriveAt()
    await expect(heading(page)).toBeFocused()
    await page.locator('#low').scrollIntoViewIfNeeded()
    const position = await scrollOf(page)
    expect(position).toBeGreaterThan(2000)
    await page.click('#low')
    await expect(heading(page)).toHaveText('Book 1: 1')
    await page.goBack()
    await arriveAt(position)
    await page.reload()
    await arriveAt(position)

    await page.click('#book1')
    await page.click('#anchor')
    await arriveAt()
    await expect(page.locator('#end')).toBeInViewport()
    await page.goto(mode === 'hash' ? '/other#/long#end' : '/long?other#end')
    await arriveAt()
    await expect(page.locator('#end')).toBeInViewport()
  })

  test(`in ${mode} mode, a GET form and an SVG link are routed`, async ({ page, open }) => {
    await open(shop, { input: { mode } })
    const loadedAt = await page.evaluate('loadedAt')
    await page.fill('#field', 'tea')
    await page.click('#send')
    await expect(page.locator('p')).toHaveText('tea')
    await expect(page).toHaveURL(/\/search\?q=tea&in=all$/)
    await page.click('#shape')
    await expect(heading(page)).toHaveText('Book 2: 2')
    expect(await page.evaluate('loadedAt')).toBe(loadedAt)
  })
}

test('a guard covers nested pages, and Back does not bounce', async ({ page, open }) => {
  await open(shop)
  await page.goto('/admin/keys')
  await expect(heading(page)).toHaveText('Sign in')
  await expect(page).toHaveURL('/sign-in')
  await page.goBack()
  await expect(heading(page)).toHaveText('Home')
  expect(api.asked).toEqual([])
})

test('a guard waits for the session, and signing out ends the page', async ({ page, open }) => {
  api.hold('ada')
  await open(shop, { path: '/admin/keys', input: { token: 'ada' } })
  await api.hears('ada')
  await expect(heading(page)).toHaveText('Loading')
  expect(api.asked).toEqual(['ada'])
  await api.release('ada')
  await expect(heading(page)).toHaveText('Keys')
  expect(await page.evaluate('seen')).toEqual([])
  const signOut = "Update({ token: null }) && document.querySelector('h1').textContent"
  expect(await page.evaluate(signOut)).toBe('Sign in')
})

test('after a page that throws, links work', async ({ page, open, errors }) => {
  await open(shop, { path: '/broken' })
  await expect(heading(page)).toHaveText('Failed')
  await page.click('#book1')
  await expect(heading(page)).toHaveText('Book 1: 1')
  await expect.poll(() => errors).toEqual([expect.stringMatching(/null/)])
  errors.pop()
})

test('stopPropagation does not stop a link, and preventDefault does', async ({ page, open }) => {
  await open(shop)
  const loadedAt = await page.evaluate('loadedAt')
  await page.click('#refused')
  await expect(page).toHaveURL('/')
  await page.click('#keys')
  await expect(heading(page)).toHaveText('Sign in')
  expect(await page.evaluate('loadedAt')).toBe(loadedAt)
})

test('the page changes though the browser ignores pushState', async ({ page, open }) => {
  await open(shop)
  await page.evaluate('void (history.pushState = () => {})')
  await page.click('#book1')
  await expect(heading(page)).toHaveText('Book 1: 1')
})

test("other code's history.state is kept", async ({ page, open }) => {
  await open(shop)
  await page.evaluate(() => {
    history.replaceState({ theirs: 1 }, '')
    pages.Go('/sign-in', { replace: true })
    Update({ page: 2 })
  })
  await expect(page).toHaveURL('/sign-in?page=2')
  expect(await page.evaluate('history.state')).toEqual({ theirs: 1 })
})

test('hash mode works under <base href>', async ({ page, open }) => {
  await open(shop, { path: '/app', input: { mode: 'hash' }, head: '<base href="/assets/">' })
  expect(await page.evaluate('book1.href')).toMatch(/\/app#\/books\/1$/)
  await page.click('#book1')
  await expect(page).toHaveURL('/app#/books/1')
  await page.reload()
  await expect(heading(page)).toHaveText('Book 1: 1')
})

test('under <base target>, links are left to the browser', async ({ page, open }) => {
  await open(shop, { head: '<base target="_blank">' })
  await page.evaluate(() =>
    addEventListener('click', event => {
      window.wasTaken = event.defaultPrevented
      event.preventDefault()
    }),
  )
  await page.click('#book1')
  expect(await page.evaluate('wasTaken')).toBe(false)
})

test('with keep, Back returns to its place at once, and stays there', async ({ page, open }) => {
  await open(({ Nanny, html, router }) => {
    window.answers = []
    const load = () => new Promise(resolve => answers.push(resolve))
    const view = (_state, { data }) =>
      html`<h1>${data}</h1><p style="height: 2000px"></p><a href="/other">On</a><p style="height: 2000px"></p>`
    const pages = router([
      { path: '/', keep: true, load, view },
      { path: '/other', view: () => html`<h1>Other</h1>` },
    ])
    return Nanny({ View: pages.View, Plugins: [pages] })
  })
  await page.evaluate('answers.pop()("Old")')
  await page.evaluate('scrollTo(0, 1900)')
  await page.click('a')
  await expect(page.locator('h1')).toHaveText('Other')
  await page.goBack()
  await expect(page.locator('h1')).toHaveText('Old')
  await expect.poll(() => page.evaluate('scrollY')).toBeGreaterThan(1500)
  await page.evaluate('scrollTo(0, 300), answers.pop()("New")')
  await expect(page.locator('h1')).toHaveText('New')
  expect(await page.evaluate('scrollY')).toBe(300)
})
