import { readFileSync } from 'node:fs'
import { createApi, withApiAddress } from '../scripts/realworld-api.js'
import { expect, ROOT, SITE, test } from './fixtures.js'

const APP = `${SITE}demos/realworld/`

/** Serves the API over HTTP. Requests that match `server.broken` get `server.fault`. */
function serveApi(host) {
  const api = createApi()
  const server = { broken: /^$/, fault: response => response.writeHead(500).end('<h1>Oops') }
  const page = withApiAddress(readFileSync(`${ROOT}/site/demos/realworld/index.html`, 'utf8'))
  host.routes[`${APP}?http`] = (_request, response) =>
    response.setHeader('Content-Type', 'text/html').end(page)
  host.routes['/api/'] = (request, response) =>
    server.broken.test(`${request.method} ${request.url}`)
      ? server.fault(response)
      : api(request, response)
  return server
}

const visit = (page, route) => page.goto(`${APP}?http#${route}`)
const press = (page, name) => page.getByRole('button', { name }).first().click()
const follow = (page, name) => page.getByRole('link', { name }).first().click()
const field = (page, name) => page.locator(`form [name=${name}]`)
const problems = page => page.locator('.error-messages li')

async function fill(page, fields) {
  for (const [name, text] of Object.entries(fields)) await field(page, name).fill(text)
}

async function signUp(page) {
  await follow(page, 'Sign up')
  await fill(page, { username: 'kettle', email: 'k@example.test', password: 'whistling' })
  await press(page, 'Sign up')
  await expect(page.locator('.navbar .user-pic')).toHaveAttribute('src', /default-avatar\.svg/)
  await expect(page.locator('.feed-toggle a')).toHaveText(['Your Feed', 'Global Feed'])
}

// Chromium logs each refused request as an error.
test.afterEach(({ errors }) => {
  errors.splice(0, Infinity, ...errors.filter(text => !text.startsWith('Failed to load resource')))
})

test('feeds are paged, and filtered by tag', async ({ page, host }) => {
  serveApi(host)
  await visit(page, '/')
  await expect(page.locator('.article-preview')).toHaveCount(10)
  await page.locator('.sidebar .tag-pill').first().click()
  await expect(page.locator('.feed-toggle .active')).toHaveText('#tea')
  await page.locator('.page-item a').last().click()
  await expect(page).toHaveURL(/#\/tag\/tea\?page=2$/)
  await expect(page.locator('.page-item.active')).toHaveText('2')
  await expect(page.locator('.preview-link h2')).toHaveText([/Camomile/, /Hibiscus/])
  await expect(page.locator('footer')).not.toContainText('no server')
})

test('pages are guarded, the token is saved, and a dead one signs out', async ({ page, host }) => {
  serveApi(host)
  await visit(page, '/settings')
  await expect(page.locator('h1')).toHaveText('Sign in')
  await signUp(page)
  await follow(page, 'Settings')
  await page.reload()
  await fill(page, { bio: 'Boils', username: 'teapot' })
  await press(page, 'Update Settings')
  await expect(problems(page)).toHaveText(['username has already been taken'])
  await fill(page, { username: 'a/b' })
  await press(page, 'Update Settings')
  await expect(page.locator('.user-info')).toContainText('a/b Boils')

  await follow(page, 'Edit Profile Settings')
  await press(page, 'logout')
  await follow(page, 'Sign in')
  expect(await page.evaluate('localStorage.getItem("jwtToken")')).toBe(null)
  await fill(page, { email: 'k@example.test', password: 'wrong' })
  await press(page, 'Sign in')
  await expect(problems(page)).toHaveText(['credentials invalid'])
  await fill(page, { password: 'whistling' })
  await press(page, 'Sign in')
  await follow(page, 'New Article')

  await page.evaluate('localStorage.jwtToken = "old"')
  await page.reload()
  await expect(page.locator('h1')).toHaveText('Sign in')
  await expect(problems(page)).toHaveText([/session has ended/])
})

test('the editor shows refusals, keeps its draft, and publishes safe Markdown', async ({
  page,
  host,
}) => {
  serveApi(host)
  await visit(page, '/')
  await signUp(page)
  await follow(page, 'New Article')
  await fill(page, { body: '**Hot** <img src=x> [go](javascript:1)' })
  await field(page, 'tag').pressSequentially('one\ntwo\nthree')
  await page.locator('.tag-pill i').first().click()
  await press(page, 'Publish Article')
  await expect(problems(page)).toHaveText(["title can't be blank", "description can't be blank"])
  await page.reload()
  await fill(page, { title: 'Steam', description: 'On steam' })
  await press(page, 'Publish Article')
  await expect(page.locator('.article-content p > *')).toHaveText(['Hot'])
  await expect(page.locator('.tag-pill')).toHaveText(['two', 'three'])

  await follow(page, 'Edit Article')
  await fill(page, { title: 'Vapour' })
  await press(page, 'Publish Article')
  await expect(page.locator('.banner h1')).toHaveText('Vapour')
  await press(page, 'Delete Article')
  await expect(page.locator('.preview-link h2').first()).toHaveText(/Assam/)
  await follow(page, 'New Article')
  await expect(field(page, 'body')).toHaveValue('')
})

test('an article is commented on and favourited, and its author followed', async ({
  page,
  host,
}) => {
  serveApi(host)
  await visit(page, '/')
  await signUp(page)
  await follow(page, 'Your Feed')
  await expect(page.locator('.empty-feed-message')).toBeVisible()
  await visit(page, '/article/sencha')
  await fill(page, { body: '<b>Nice' })
  await press(page, 'Favorite Article')
  await expect(page.locator('.btn-primary')).toHaveText('Unfavorite Article (1)')
  await press(page, 'Post Comment')
  await expect(page.locator('.card:not(.comment-form) .card-block')).toHaveText(['<b>Nice'])
  await expect(field(page, 'body')).toHaveValue('')
  await page.locator('.mod-options .ion-trash-a').click()
  await expect(page.locator('.card-block')).toHaveCount(0)
  await press(page, 'Follow teapot')
  await expect(page.locator('.article-meta')).toContainText('Unfollow teapot')
  await visit(page, '/profile/kettle/favorites')
  await expect(page.locator('.preview-link h2')).toHaveText([/Sencha/])
  await visit(page, '/?feed=following')
  await expect(page.locator('.article-preview')).toHaveCount(10)
})

test('every failure shows, and loses neither typing nor the session', async ({ page, host }) => {
  const server = serveApi(host)
  server.broken = /tags/
  await visit(page, '/')
  await expect(problems(page)).toHaveText(['The server answered 500.'])
  await expect(page.locator('.article-preview')).toHaveCount(10)
  await signUp(page)
  await visit(page, '/article/nothing')
  await expect(problems(page)).toHaveText(['article not found'])

  await visit(page, '/article/mint')
  await fill(page, { body: 'Kept' })
  Object.assign(server, { broken: /^POST/, fault: response => response.destroy() })
  await press(page, 'Post Comment')
  await expect(problems(page)).toHaveText([/Unable to connect/])
  Object.assign(server, { broken: /^GET/, fault: response => response.end('not JSON') })
  await press(page, 'Favorite Article')
  await expect(problems(page)).toHaveText([/could not be read/])
  await expect(field(page, 'body')).toHaveValue('Kept')

  await visit(page, '/settings')
  await page.reload()
  await expect(problems(page)).toHaveText([/could not be read/])
  server.broken = /^$/
  await press(page, 'Try again')
  await expect(field(page, 'username')).toHaveValue('kettle')
})

test('a favourite shows before the server answers, and goes if it is refused', async ({
  page,
  host,
}) => {
  const server = serveApi(host)
  await visit(page, '/')
  await signUp(page)
  const held = []
  Object.assign(server, { broken: /^POST.*favorite/, fault: response => held.push(response) })
  await press(page, 'Favorite')
  await expect(page.locator('.btn-primary')).toHaveText(['Unfavorite (1)'])
  await expect.poll(() => held.length).toBe(1)
  held[0].writeHead(500).end()
  await expect(page.locator('.btn-primary')).toHaveCount(0)
  await expect(problems(page)).toHaveText(['The server answered 500.'])
})

test('a token that gets any 4xx signs out, and wrappers stay on an error', async ({
  page,
  host,
}) => {
  const server = serveApi(host)
  await visit(page, '/')
  await signUp(page)
  Object.assign(server, { broken: /^GET/, fault: response => response.writeHead(403).end() })
  await visit(page, '/profile/teapot')
  await page.reload()
  await expect(page.locator('.navbar')).toContainText('Sign in')
  await expect(page.locator('.profile-page h1')).toHaveText('This page could not be shown')
})

test('on the static site the API runs in the page, which says so', async ({ page }) => {
  await page.goto(APP)
  await expect(page.locator('footer')).toContainText('the API runs in this page')
  await signUp(page)
  await press(page, 'Favorite')
  await expect(page.locator('.btn-primary')).toHaveCount(1)
  await page.reload()
  await expect(page.locator('.btn-primary')).toHaveText(['Unfavorite (1)'])
})

test('Back shows a feed at once, but not to the next user', async ({ page, host }) => {
  const server = serveApi(host)
  await visit(page, '/')
  await signUp(page)
  await page.locator('.preview-link h2').first().click()
  await expect(page.locator('.article-content')).toBeVisible()
  Object.assign(server, { broken: /^GET \/api\/articles/, fault: () => {} })
  await page.goBack()
  await expect(page.locator('.article-preview')).toHaveCount(10)
  await follow(page, 'Settings')
  await press(page, 'logout')
  await expect(page.locator('main')).toContainText('Loading…')
})

/** Changes something on the server, as another device would. */
const putElsewhere = async (page, host, path, body) =>
  fetch(`${host.origin}/api${path}`, {
    method: 'PUT',
    headers: { Authorization: `Token ${await page.evaluate('localStorage.jwtToken')}` },
    body: JSON.stringify(body),
  })

test('settings overwrite nothing newer, and drafts follow a new email', async ({ page, host }) => {
  serveApi(host)
  await visit(page, '/')
  await signUp(page)
  await follow(page, 'New Article')
  await fill(page, { title: 'Half done' })
  await follow(page, 'Settings')
  await putElsewhere(page, host, '/user', { user: { bio: 'Newer' } })
  await fill(page, { email: 'new@example.test' })
  await press(page, 'Update Settings')
  await expect(page.locator('.user-info')).toContainText('Newer')
  await follow(page, 'New Article')
  await expect(field(page, 'title')).toHaveValue('Half done')
})

test('the editor leaves nobody surprised', async ({ page, host }) => {
  serveApi(host)
  await visit(page, '/')
  await signUp(page)
  await follow(page, 'New Article')
  await fill(page, { title: 'Steam', description: 'On steam', body: 'Hot' })
  await field(page, 'tag').pressSequentially('one\ntwo\n')
  await page.locator('.tag-pill i').first().dblclick()
  await expect(page.locator('.tag-pill')).toHaveText([/two/])

  const api = host.routes['/api/']
  const held = []
  host.routes['/api/'] = (request, response) =>
    request.method === 'POST' ? held.push([request, response]) : api(request, response)
  await press(page, 'Publish Article')
  await follow(page, 'Settings')
  await expect.poll(() => held.length).toBe(1)
  api(...held[0])
  await expect(page.locator('[type=submit]')).toHaveAttribute('aria-busy', 'false')
  await expect(page.locator('h1')).toHaveText('Your Settings')

  await follow(page, 'Home')
  await page.getByRole('heading', { name: 'Steam' }).click()
  await follow(page, 'Edit Article')
  await fill(page, { body: 'Mine' })
  const slug = await page.evaluate('location.hash.split("/").pop()')
  await putElsewhere(page, host, `/articles/${slug}`, { article: { body: 'From the phone' } })
  await page.reload()
  await expect(page.getByRole('status')).toContainText('From the phone')
  await expect(field(page, 'body')).toHaveValue('Mine')
})

test('a double click removes one comment', async ({ page, host }) => {
  serveApi(host)
  await visit(page, '/')
  await signUp(page)
  await visit(page, '/article/sencha')
  for (const [index, body] of ['One', 'Two'].entries()) {
    await fill(page, { body })
    await press(page, 'Post Comment')
    await expect(page.locator('.card-block')).toHaveCount(index + 1)
  }
  await page.locator('.ion-trash-a').first().dblclick()
  await expect(page.locator('[type=submit]')).toHaveAttribute('aria-busy', 'false')
  await expect(page.locator('.card-block')).toHaveCount(1)
})
