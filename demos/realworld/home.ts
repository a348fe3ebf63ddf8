import { html, type Template } from 'nanny-ts'
import { page, type Route, type RouteDefinition } from 'nanny-ts/router'
import { path, Token } from './api.js'
import { pages, tags } from './app.js'
import { ArticleList, fetchFeed } from './feed.js'
import { NavLink } from './parts.js'
import type { State } from './types.js'

const isFollowing = (route: Route): boolean => route.query.feed === 'following'

export const home = (at: string): RouteDefinition<State, Route<unknown>> =>
  page({
    path: at,
    redirect: (_state, route) => isFollowing(route) && !Token.State && '/login',
    load: (route, { signal }) =>
      fetchFeed(isFollowing(route) ? '/articles/feed' : '/articles', route.params, route, signal),
    layout: Frame,
    view: (_state, route) => ArticleList(route.data, route),
  })

/** It stays while the articles load, and if they fail to. */
function Frame(_state: State, articles: unknown, route: Route<unknown>): Template {
  const { tag } = route.params
  return html`
    <div class="banner">
      <div class="container"><h1>conduit</h1><p>A place to share what you know.</p></div>
    </div>
    <div class="container columns">
      <div>
        <div class="feed-toggle row">
          ${!!Token.State && NavLink('/?feed=following', 'Your Feed', isFollowing(route))}
          ${NavLink('/', 'Global Feed', !tag && !isFollowing(route))}
          ${tag && NavLink(path`/tag/${tag}`, `#${tag}`, true)}
        </div>
        ${articles}
      </div>
      <div class="sidebar">
        <h2>Popular Tags</h2>
        <div class="tag-list">${tags.Value?.tags.map(TagLink)}</div>
      </div>
    </div>
  `
}

const TagLink = (tag: string): Template =>
  html`<a class="tag-default tag-pill" href=${pages.Href(path`/tag/${tag}`)}>${tag}</a>`
