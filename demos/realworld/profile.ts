import { html, type Template } from 'nanny-ts'
import type { Route } from 'nanny-ts/router'
import { path, request } from './api.js'
import { ArticleList, fetchFeed } from './feed.js'
import { pages } from './main.js'
import { Avatar, FollowButton, NavLink } from './parts.js'
import { isMe } from './session.js'
import type { Feed, Profile, State } from './types.js'

interface Data {
  profile: Profile
  feed: Feed
  filter: 'author' | 'favorited'
}

export function loadProfile(filter: Data['filter']) {
  return async (route: Route, { signal }: { signal: AbortSignal }): Promise<Data> => {
    const { username = '' } = route.params
    const [{ profile }, feed] = await Promise.all([
      request<{ profile: Profile }>('GET', path`/profiles/${username}`, { signal }),
      fetchFeed('/articles', { [filter]: username }, route, signal),
    ])
    return { profile, feed, filter }
  }
}

export function ProfilePage(_state: State, route: Route<Data>): Template {
  const { profile, feed, filter } = route.data
  const address = path`/profile/${profile.username}`
  const settings = html`<a class="button" href=${pages.Href('/settings')}>Edit Profile Settings</a>`
  return html`
    <div class="profile-page">
      <div class="user-info">
        ${Avatar(profile, 'user-img')}
        <h1>${profile.username}</h1>
        <p>${profile.bio}</p>
        ${isMe(profile.username) ? settings : FollowButton(profile)}
      </div>
      <div class="container">
        <div class="articles-toggle row">
          ${NavLink(address, 'My Articles', filter === 'author')}
          ${NavLink(`${address}/favorites`, 'Favorited Articles', filter === 'favorited')}
        </div>
        ${ArticleList(feed, route)}
      </div>
    </div>
  `
}
