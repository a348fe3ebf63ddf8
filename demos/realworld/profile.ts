import { html, type Template } from 'nanny-ts'
import { page, type Route, type RouteDefinition } from 'nanny-ts/router'
import { path, request } from './api.js'
import { isMe, whoAsks } from './app.js'
import { ArticleList, fetchFeed } from './feed.js'
import { Avatar, FollowButton, NavLink } from './parts.js'
import type { Feed, Here, Profile, State } from './types.js'

type Filter = 'author' | 'favorited'

export const profile = (
  at: '/profile/:username' | '/profile/:username/favorites',
  filter: Filter,
): RouteDefinition<State, Route<unknown>> =>
  page({
    path: at,
    async load(route, { signal }) {
      const { username } = route.params
      const [{ profile }, feed] = await Promise.all([
        request<{ profile: Profile }>('GET', path`/profiles/${username}`, { signal }),
        fetchFeed('/articles', { [filter]: username }, route, signal),
      ])
      return { profile, ...feed }
    },
    keep: whoAsks,
    title: (_state, { data }) => data.profile.username,
    layout: (_state, content) => html`<div class="profile-page">${content}</div>`,
    view: (_state, route) => ProfileView(route, filter),
  })

function ProfileView(route: Here<Feed & { profile: Profile }>, filter: Filter): Template {
  const { profile } = route.data
  const address = path`/profile/${profile.username}`
  const settings = html`<a class="button" href=${route.Href('/settings')}>Edit Profile Settings</a>`
  return html`
    <div class="user-info">
      ${Avatar(profile, 'user-img')}
      <h1>${profile.username}</h1>
      <p>${profile.bio}</p>
      ${isMe(profile.username) ? settings : FollowButton(route, profile)}
    </div>
    <div class="container">
      <div class="articles-toggle row">
        ${NavLink(route, address, 'My Articles', filter === 'author')}
        ${NavLink(route, `${address}/favorites`, 'Favorited Articles', filter === 'favorited')}
      </div>
      ${ArticleList(route)}
    </div>
  `
}
