import { html, type Template } from 'nanny-ts'
import { page, type Route, type RouteDefinition } from 'nanny-ts/router'
import { path, Token } from './api.js'
import { tags, whoAsks } from './app.js'
import { ArticleList, fetchFeed } from './feed.js'
import { NavLink } from './parts.js'
import type { Here, State } from './types.js'

const isFollowing = (route: Route): boolean => route.query.feed === 'following'

export const home = (at: string): RouteDefinition<State, Route<unknown>> =>
  page({
    path: at,
    redirect: (_state, route) => isFollowing(route) && !Token.State && '/login',
    load: (route, { signal }) =>
      fetchFeed(isFollowing(route) ? '/articles/feed' : '/articles', route.params, route, signal),
    keep: whoAsks,
    layout: Frame,
    view: (_state, route) => ArticleList(route),
  })

/** It stays while the articles load, and if they fail to. */
function Frame(_state: State, articles: unknown, route: Here): Template {
  const { tag } = route.params
  return html`
    <div class="banner">
      <div class="container"><h1>conduit</h1><p>A place to share what you know.</p></div>
    </div>
    <div class="container columns">
      <div>
        <div class="feed-toggle row">
          ${!!Token.State && NavLink(route, '/?feed=following', 'Your Feed', isFollowing(route))}
          ${NavLink(route, '/', 'Global Feed', !tag && !isFollowing(route))}
          ${tag && NavLink(route, path`/tag/${tag}`, `#${tag}`, true)}
        </div>
        ${articles}
      </div>
      <div class="sidebar">
        <h2>Popular Tags</h2>
        <div class="tag-list">${tags.Value?.tags.map(one => TagLink(route, one))}</div>
      </div>
    </div>
  `
}

const TagLink = (route: Here, tag: string): Template =>
  html`<a class="tag-default tag-pill" href=${route.Href(path`/tag/${tag}`)}>${tag}</a>`
