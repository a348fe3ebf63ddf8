// A paged list of articles, for the home page and for profiles.

import { html, type Template } from 'nanny-ts'
import type { Route } from 'nanny-ts/router'
import { path, request } from './api.js'
import { FavoriteButton, Meta, Tags } from './parts.js'
import type { Feed, Here, Preview } from './types.js'

const PAGE_SIZE = 10

const pageOf = (route: Route): number => Math.max(1, Math.trunc(Number(route.query.page)) || 1)

export function fetchFeed(
  address: string,
  filter: Record<string, string>,
  route: Route,
  signal: AbortSignal,
): Promise<Feed> {
  const offset = (pageOf(route) - 1) * PAGE_SIZE
  const query = new URLSearchParams({ ...filter, limit: `${PAGE_SIZE}`, offset: `${offset}` })
  return request('GET', `${address}?${query}`, { signal })
}

export function ArticleList(route: Here<Feed>): Template {
  const { articles, articlesCount } = route.data
  const numbers = Array.from(
    { length: Math.ceil(articlesCount / PAGE_SIZE) },
    (_, index) => index + 1,
  )
  return html`
    ${articles.map(article => ArticlePreview(route, article))}
    ${!articles.length && html`<div class="empty-feed-message">No articles are here yet.</div>`}
    ${numbers.length > 1 && html`<nav class="pagination row" aria-label="Pages">${numbers.map(number => PageItem(route, number))}</nav>`}
  `
}

const ArticlePreview = (route: Here, article: Preview): Template => html`
  <div key=${article.slug} class="article-preview">
    ${Meta(route, article, FavoriteButton(route, article))}
    <a class="preview-link" href=${route.Href(path`/article/${article.slug}`)}>
      <h2>${article.title}</h2>
      <p>${article.description}</p>
    </a>
    ${Tags(article.tagList)}
  </div>
`

function PageItem(route: Here, number: number): Template {
  const isActive = number === pageOf(route)
  const query = route.searchParams
  query.set('page', `${number}`)
  return html`
    <div class=${['page-item', { active: isActive }]}>
      <a class=${['page-link', 'button', { primary: isActive }]} href=${route.Href(`?${query}`)}
        aria-current=${isActive ? 'page' : null}>${number}</a>
    </div>
  `
}
