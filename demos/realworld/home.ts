import { html, type Template } from 'nanny-ts'
import { resource } from 'nanny-ts/plugins'
import type { Route, RouteDefinition } from 'nanny-ts/router'
import { path, request, Token } from './api.js'
import { ArticleList, fetchFeed } from './feed.js'
import { pages } from './main.js'
import { NavLink } from './parts.js'
import type { Feed, State } from './types.js'

/** Apart from the page's own data, so that the articles show even if this fails. */
export const tags = resource(
  (): boolean => /^\/(tag\/|$)/.test(pages.Route.path),
  (_isHome, { signal }) => request<{ tags: string[] }>('GET', '/tags', { signal }),
)

const isFollowing = (route: Route): boolean => route.query.feed === 'following'

export const home: Omit<RouteDefinition<State, Route<Feed>>, 'path'> = {
  redirect: (_state, route) => isFollowing(route) && !Token.State && '/login',
  load: (route, { signal }) =>
    fetchFeed(isFollowing(route) ? '/articles/feed' : '/articles', route.params, route, signal),
  view: Home,
}

function Home(_state: State, route: Route<Feed>): Template {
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
        ${ArticleList(route.data, route)}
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
