import { expect, onlyIn, pageFor, test } from './fixtures.js'

function site({ Nanny, html, router, url }, options) {
  const link = (path, id) => html`<a id=${id} href=${pages.Href(path)}><b>${id}</b></a> `
  const Long = () => html`<h1>Long</h1><a id="jump" href="#end">jump</a>
    <div style="height: 3000px"></div>${link('/users/7', 'low')}<p id="end">End</p><div style="height: 3000px"></div>`
  window.pages = router(
    [
      { path: '/', title: 'Home', view: () => html`<h1>Home</h1>` },
      {
        path: '/long',
        title: 'Long',
        view: Long,
        update: () => state => ({ visits: state.visits + 1 }),
      },
      {
        path: '/users',
        routes: [
          {
            path: ':id',
            title: 'User',
            view: (_state, { params }) => html`<h1>User ${params.id}</h1>`,
          },
          { path: 'new', view: () => html`<h1>New user</h1>` },
        ],
      },
      { path: '*', view: () => html`<h1>Not found</h1>` },
    ],
    options,
  )
  const View = state => html`
    <nav>${link('/', 'home')}${link('/users/7', 'user')}${link('/long', 'long')}${link('/long#end', 'anchor')}</nav>
    <main>${pages.View(state)}</main>`
  window.loadedAt = performance.timeOrigin
  return Nanny({ visits: 0, page: 1, View, Plugins: [pages, url('page')] })
}

const app = { base: '/app' }
const heading = page => page.locator('h1')
const scrollOf = page => page.evaluate('Math.round(scrollY)')

test('a click inside a plain link changes the route with no page load', async ({ page, open }) => {
  await open(site, { path: '/app', input: app })
  const loadedAt = await page.evaluate('loadedAt')
  await page.click('#user b')
  await expect(heading(page)).toHaveText('User 7')
  await expect(page).toHaveURL('/app/users/7')
  expect(await page.evaluate('loadedAt')).toBe(loadedAt)
  await page.reload()
  await expect(heading(page)).toHaveText('User 7')
})

/** Gives a function that clicks a new link, and says whether the router took the click. */
async function probeLinks(page) {
  await page.evaluate(() => {
    // Added after the router's, this listener sees what the router did, and then stops the browser.
    for (const type of ['click', 'auxclick']) {
      addEventListener(type, event => {
        window.wasTaken = event.defaultPrevented
        event.preventDefault()
      })
    }
  })
  return async (attributes, how) => {
    await page.evaluate(attributes => {
      window.wasTaken = undefined
      document.querySelector('#probe')?.remove()
      document
        .querySelector('nav')
        .insertAdjacentHTML('beforeend', `<a id="probe" ${attributes}>probe</a>`)
    }, attributes)
    await page.click('#probe', how)
    return page.evaluate('wasTaken')
  }
}

const inside = 'href="/app/users/7"'

test('a middle click is left to the browser', async ({ page, open }) => {
  onlyIn(['chromium', 'firefox'], "WebKit's driver ends a middle click as a left click.")
  await open(site, { path: '/app/', input: app })
  const isTaken = await probeLinks(page)
  expect(await isTaken(inside, { button: 'middle' })).toBe(false)
})

test('clicks that ask for something else are left to the browser', async ({ page, open }) => {
  await open(site, { path: '/app/', input: app })
  const isTaken = await probeLinks(page)
  for (const key of ['Control', 'Meta', 'Shift', 'Alt']) {
    expect(await isTaken(inside, { modifiers: [key] }), key).toBe(false)
  }
  const others = ['target="_blank"', 'download', 'rel="external nofollow"'].map(
    extra => `${inside} ${extra}`,
  )
  for (const href of ['https://example.invalid/app/', '/apple', '/app/cv.pdf', 'http://'])
    others.push(`href="${href}"`)
  for (const attributes of others) expect(await isTaken(attributes), attributes).toBe(false)
  await isTaken(`${inside} onclick="event.preventDefault()"`)
  await expect(heading(page)).toHaveText('Home')
  expect(await isTaken(inside)).toBe(true)
})

for (const base of ['/app', '/app/']) {
  test(`addresses are matched and decoded under the base ${base}`, async ({ page, open }) => {
    const headings = {
      '/app': 'Home',
      '/app/': 'Home',
      '/app/users/7/': 'User 7',
      '/app/users/J%C3%BCrgen%20K': 'User Jürgen K',
      '/app/users/a%2Fb': 'User a/b',
      '/app/users/100%': 'User 100%',
      '/app/users/new': 'New user',
      '/app/nowhere': 'Not found',
      '/apple': 'Not found',
    }
    for (const [path, text] of Object.entries(headings)) {
      await open(site, { path, input: { base } })
      await expect(heading(page)).toHaveText(text)
    }
    await page.goto('/app/users/7?q=tea+pot&page=2')
    expect(await page.evaluate('pages.Route')).toEqual({
      path: '/users/7',
      params: { id: '7' },
      query: { q: 'tea pot', page: '2' },
    })
  })
}

for (const mode of ['history', 'hash']) {
  test.describe(`in ${mode} mode`, () => {
    test.beforeEach(({ open }) => open(site, { input: { mode } }))

    test('a link to the current address adds no history entry', async ({ page }) => {
      await page.click('#user')
      await page.click('#user')
      await page.goBack()
      await expect(heading(page)).toHaveText('Home')
    })

    test('a new page starts at the top with the focus, and Back and Forward return', async ({
      page,
    }) => {
      await expect(page.locator('body')).toBeFocused()
      await page.click('#long')
      await page.locator('#low').scrollIntoViewIfNeeded()
      const position = await scrollOf(page)
      expect(position).toBeGreaterThan(2000)
      await page.click('#low')
      await expect(heading(page)).toBeFocused()
      expect(await scrollOf(page)).toBe(0)

      await page.goBack()
      await expect(page).toHaveTitle('Long')
      await expect.poll(() => scrollOf(page)).toBe(position)
      await page.goForward()
      await expect(page).toHaveTitle('User')
      await expect(heading(page)).toHaveText('User 7')
      await page.goBack()
      await expect.poll(() => scrollOf(page)).toBe(position)
    })

    test('a link to an anchor on another page scrolls to it', async ({ page }) => {
      await page.click('#anchor')
      await expect(page.locator('#end')).toBeInViewport()
    })

    test('an anchor on this page scrolls, and the update does not run again', async ({ page }) => {
      await page.click('#long')
      await page.click('#jump')
      await expect(page.locator('#end')).toBeInViewport()
      await page.goBack()
      await expect(heading(page)).toBeInViewport()
      expect(await page.evaluate('Update.State.visits')).toBe(1)
    })

    test('url() and the router each keep their part of the address', async ({ page }) => {
      const address = (path, query) => (mode === 'hash' ? `/${query}#${path}` : path + query)
      await page.click('#user')
      await page.evaluate(() => void Update({ page: 2 }))
      await expect(page).toHaveURL(address('/users/7', '?page=2'))
      await page.click('#long')
      await page.evaluate(() => void Update({ page: 3 }))
      await expect(page).toHaveURL(address('/long', '?page=3'))
      await page.goBack()
      await expect(heading(page)).toHaveText('User 7')
      expect(await page.evaluate('Update.State.page')).toBe(2)
      await expect(page).toHaveURL(address('/users/7', '?page=2'))
    })
  })
}

test('in hash mode a reload and an edited address both work', async ({ page, open }) => {
  await open(site, { path: '/folder/#/users/3', input: { mode: 'hash' } })
  await expect(page.locator('#user')).toHaveAttribute('href', '#/users/7')
  await page.goto('/folder/#/users/4')
  await expect(heading(page)).toHaveText('User 4')
  await page.reload()
  await expect(heading(page)).toHaveText('User 4')
})

for (const input of [app, { mode: 'hash' }]) {
  test(`links work in a sandboxed srcdoc iframe, with ${JSON.stringify(input)}`, async ({
    page,
    host,
  }) => {
    const source = pageFor(site, input).replaceAll('&', '&amp;').replaceAll('"', '&quot;')
    host.html = `<link rel="icon" href="data:,"><iframe sandbox="allow-scripts" srcdoc="${source}"></iframe>`
    await page.goto('/')
    const frame = page.frameLocator('iframe')
    await expect(heading(frame)).toHaveText('Home')
    await frame.locator('#user').click()
    await expect(heading(frame)).toHaveText('User 7')
  })
}

test("after Destroy, links are the browser's again", async ({ page, open }) => {
  await open(site)
  const loadedAt = await page.evaluate('loadedAt')
  await page.evaluate(() => {
    Update.Destroy()
    document.body.innerHTML = '<a href="/users/7">link</a>'
  })
  await page.click('a')
  await expect(heading(page)).toHaveText('User 7')
  expect(await page.evaluate('loadedAt')).not.toBe(loadedAt)
})

test('fast typing reaches the address within the limit that Safari sets', async ({
  page,
  host,
  open,
}) => {
  host.scripts.push(() => {
    window.calls = 0
    const { replaceState } = history
    history.replaceState = (...inputs) => {
      calls++
      replaceState.apply(history, inputs)
    }
  })
  await open(({ Nanny, html, url }) => {
    const View = ({ q }) =>
      html`<input value=${q} oninput=${({ target }) => Update({ q: target.value })}>`
    return Nanny({ q: '', View, Plugins: [url('q')] })
  })
  const text = 'abc'.repeat(80)
  await page.locator('input').pressSequentially(text)
  await expect(page).toHaveURL(`/?q=${text}`)
  expect(await page.evaluate('calls')).toBeLessThan(100)
  await page.reload()
  await expect(page.locator('input')).toHaveValue(text)
})
